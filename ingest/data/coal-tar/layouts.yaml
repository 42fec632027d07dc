parts:
  - &name {label: substance}
  - &rings {into: properties, property: ring_count}
  - &in_tar {into: measurements, medium: tar, location: gasholder, unit: mg/kg, read: with_deviation}
  - &share {into: summaries, statistic: share, unit: "%"}
  - &tar_share {<<: *share, medium: tar, location: gasholder}
  - &air {into: measurements, medium: air, unit: mg/m³}
  - &exposure_limit
    into: norms
    medium: air
    unit: mg/m³
    blank: {qualifier: unknown}
    words: {"-": {qualifier: not_set}}

layouts:
  - tables: {"1": }
    all: {into: fugacity_capacities, read: text}
    columns:
      - label: words
        carry: true
        words: {Air: {compartment: air}, Water: {compartment: water}, NAPL: {compartment: tar}, Soil: {compartment: soil}}
      - {part: formula}
      - {part: definition}

  - tables: {"2": }
    header_rows: 2
    all: {style: english}
    columns: [*name, *rings, *in_tar, *tar_share, {<<: *name, panel: true}, *rings, *in_tar, *tar_share]

  - tables: {"3": }
    all: {<<: *air, style: english, words: {"-": {empty: not reported}}}
    columns:
      - *name
      - {location: "microcosm, day 0", read: with_deviation}
      - {location: "microcosm, day 21", read: with_deviation}
      - {location: fugacity model, modelled: true}

  - tables: {"4": }
    header_rows: 2
    all: {style: english, words: {n.d.: {qualifier: below_detection}}}
    columns:
      - {<<: *name, marks: {"**": {note: the authors converted its exposure limit from ppm}}}
      - {<<: *air, location: background}
      - {<<: *air, location: tank}
      - {<<: *air, location: workplace}
      - {<<: *exposure_limit, norm_type: wel_8h}
      - {<<: *exposure_limit, norm_type: wel_15min}
      - {read: words}

  - tables: {"5": }
    header_rows: 2
    all: {style: english, medium: water, location: "microcosm, day 21"}
    columns: [*name, {into: measurements, unit: µg/l}, *share, {read: words}]

  - tables: {"6": }
    all: {style: english, into: properties, property: fugacity_k, method: Level I fugacity model}
    columns: [*name, {}, {<<: *name, panel: true}, {}]
