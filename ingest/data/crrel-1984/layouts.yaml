parts:
  - &name {label: substance}
  - &english
    style: english
    words: {—: {empty: not sampled}, bd: {qualifier: below_detection}}
  - &not_given {style: english, words: {—: {empty: not given}}}
  - &method_letter
    label: words
    words:
      a: &gc_ms {method: purge and trap GC/MS}
      b: {method: "extraction at pH 12, GC/ECD"}
      c: {method: "extraction at pH 12, HPLC/UV"}
      d: {method: "extraction at pH 2, GC/ECD"}
  - &gc_ecd {method: "extraction, GC/ECD"}
  - &hplc {method: "extraction, HPLC"}
  - &tank {medium: wastewater, location: tank}
  - &spray {medium: spray, location: sprinkler}
  - &sandy {medium: percolate, location: sandy loam}
  - &silty {medium: percolate, location: silty loam}
  - &either {medium: percolate, location: "unknown: the table lost a column, so either soil"}
  - &loss {<<: *spray, statistic: spray_loss, unit: "%"}
  - &citation
    label: words
    words:
      "2": {citation: Leighton and Calo (1981)}
      "3": {citation: McCarty (1980)}
      "4": {citation: Mackay and Shiu (1981)}
      "5": {citation: Jenkins et al. (1983)}
      "6": {citation: Dilling (1977)}
      "7": {citation: Westcott et al. (1981)}
      "8": {citation: Dean (1979)}
      "9": {citation: Weber et al. (1981)}
      "10": {citation: Tomlinson and Samuel (1980)}
  - &years {match: '^(<b>)?19\d\d', read: number, to: in_year}
  - &date {label: date}
  - &water_series {header_rows: 2, sections: *years, all: {<<: *english, into: measurements, unit: µg/l, in_year: 1982}}
  - &rain {note: diluted by rain}
  - &usual_marks {†: {}, "**": *rain}
  - &neutral_marks {†: {}, "**": {detection_limit: 0.05}, ††: *rain}
  - &no_limit {detection_limit: null}
  - &three_cores {note: mean of three cores}
  # The cores of 1981 were cut at other depths than the header's; these go to the row's values in order.
  - &core_1 {depth_top_cm: 0, depth_bottom_cm: 7.5, note: air-dried}
  - &core_2 {depth_top_cm: 7.5, depth_bottom_cm: 15, note: air-dried}
  - &core_3 {depth_top_cm: 15, depth_bottom_cm: 22.5, note: air-dried}
  - &core_4 {depth_top_cm: 22.5, depth_bottom_cm: 25, note: air-dried}
  - &core_x {depth_top_cm: null, depth_bottom_cm: null, note: "air-dried; the footnote gives no depth for it"}
  - &sandy_cores {†: {each: [*core_1, *core_2, *core_3, *core_4]}, "**": {}, ††: *three_cores}
  - &silty_cores {†: {each: [*core_1, *core_2, *core_3, *core_x]}, "**": {}}

layouts:
  - tables: {"1": }
    all: {style: english, into: properties, property: biodegradability_class, citation: Tabak et al. (1981)}
    columns: [*name, {marks: {†: {note: "needed to adapt at 10 mg/l, not at 5 mg/l"}}}]

  - tables: {"2": }
    header_rows: 2
    all: {<<: *tank, style: english, into: summaries, unit: µg/l}
    columns: [*name, *method_letter, {statistic: max}, {statistic: min}, {statistic: mean}]

  - tables: {"3": }
    header_rows: 2
    all: {style: english, into: summaries, unit: µg/l, statistic: mean}
    columns: [*name, *tank, *spray, *loss]

  - tables: {"4": }
    header_rows: 2
    all: {<<: *not_given, into: summaries, marks: {†: {note: among the three worst predictions}}}
    columns: [*name, {<<: *loss, statistic: predicted_spray_loss}, *loss]

  - tables: {"5": }
    header_rows: 3
    all:
      into: summaries
      style: english
      unit: µg/l
      detection_limit: 0.01
      words: {—: {empty: not given}, bd: {qualifier: below_detection}}
      marks:
        (d = 0.05): {detection_limit: 0.05}
        (d = 0.1): {detection_limit: 0.1}
        (d = 0.5): {detection_limit: 0.5}
    columns:
      - *name
      - {<<: *sandy, statistic: max}
      - {<<: *sandy, statistic: min}
      - {<<: *sandy, statistic: mean}
      - {<<: *sandy, statistic: mode}
      - {<<: *silty, statistic: max}
      - {<<: *silty, statistic: min}
      - {<<: *silty, statistic: mean}
      - {<<: *silty, statistic: mode}

  - tables: {"6": }
    header_rows: 2
    all: {<<: *english, into: measurements, medium: litter, unit: mg/kg, printed_unit: ng/g, note: sampled in mid-October}
    columns: [*name, {location: sandy loam}, {location: silty loam}]

  - tables: {"7": }
    all: {style: english, into: summaries, statistic: removal, unit: "%"}
    columns: [*name, *sandy, *silty]

  - tables: {A1: }
    sections:
      match: ^<b>
      read: words
      words: {Windsor sand loam: {soil: sandy loam}, Charlton silt loam: {soil: silty loam}}
    all: {style: english, into: site_conditions}
    columns:
      - {label: text, to: horizon}
      - {label: depth}
      - {quantity: bulk_density, unit: kg/l}
      - {quantity: specific_gravity, unit: "-"}
      - {quantity: void_ratio, unit: "-"}
      - {quantity: hydraulic_conductivity, unit: cm/s}

  - tables: {A2: }
    header_rows: 0
    all: {style: english, into: site_conditions}
    columns:
      - label: words
        words:
          Latitude: {quantity: latitude, read: text, qualifier: text, unit: "-"}
          Prevailing winds: {quantity: prevailing_winds, read: text, qualifier: text, unit: "-"}
          Mean annual temperature: {quantity: mean_temperature, unit: °C}
          Total annual precipitation: {quantity: precipitation, unit: cm/year}
          Mean annual snowfall: {quantity: snowfall, unit: cm/year}
          Mean annual wind speed: {quantity: mean_wind_speed, unit: km/h}
      - {}

  - tables: {A3: }
    all: {<<: *not_given, into: site_conditions, unit: mg/l, marks: {"*": {note: median}}}
    columns:
      - label: words
        words:
          BOD_{5} (mg/L): {quantity: wastewater_bod5}
          Total organic carbon (mg/L): {quantity: wastewater_organic_carbon}
          Total suspended solids (mg/L): {quantity: wastewater_suspended_solids}
          Total nitrogen (mg/L): {quantity: wastewater_nitrogen}
          pH: {quantity: wastewater_ph, unit: "-"}
          Specific conductance (μmhos/cm): {quantity: wastewater_conductance, unit: µS/cm}
      - {year: 1981}
      - {year: 1982}

  - tables: {A4: }
    header_rows: 2
    all: {style: english, into: lab_parameters, words: {—: {empty: not added}}}
    columns:
      - *name
      - {year: 1981, quantity: mass_added, unit: g}
      - {year: 1981, quantity: tank_estimate, unit: µg/l}
      - {year: 1982, quantity: mass_added, unit: g}
      - {year: 1982, quantity: tank_estimate, unit: µg/l}

  - tables: {A5: }
    header_rows: 2
    all: {<<: *not_given, into: properties, temperature_c: 20, marks: {†: {temperature_c: 25}}}
    columns:
      - *name
      - {property: log_kow, log: true, citation: Hansch and Leo (1979)}
      - {property: henry, printed_unit: atm·m³/mol, scale: 1.0e-5}
      - {<<: *citation, for: [3]}
      - {property: vapour_pressure, printed_unit: torr, temperature_c: 25}
      - {<<: *citation, for: [5]}

  - tables: {A6: *gc_ms}
    all: {style: english, into: lab_parameters, marks: {†: {note: internal standard}}}
    columns: [*name, {quantity: retention_time, unit: min}, {quantity: ion, unit: m/z, read: numbers}]

  - tables: {A7: }
    all: {style: english, into: lab_parameters}
    columns: [*name, *method_letter, {quantity: detection_limit, unit: µg/l}]

  - tables: {A8: *gc_ecd}
    all: {style: english, into: lab_parameters, marks: {"*": {}}}
    columns:
      - label: substance
        words:
          "PCB #1": {substance: pcb-1242, note: peak 1 of the eight that were summed}
          "PCB #2": {substance: pcb-1242, note: peak 2 of the eight that were summed}
          "PCB #3": {substance: pcb-1242, note: peak 3 of the eight that were summed}
          "PCB #4": {substance: pcb-1242, note: peak 4 of the eight that were summed}
          "PCB #5": {substance: pcb-1242, note: peak 5 of the eight that were summed}
          "PCB #6": {substance: pcb-1242, note: peak 6 of the eight that were summed}
          "PCB #7": {substance: pcb-1242, note: peak 7 of the eight that were summed}
          "PCB #8": {substance: pcb-1242, note: peak 8 of the eight that were summed}
      - {quantity: retention_time, unit: min}

  - tables: {A9: {year: 1981}}
    all: {style: english, into: lab_parameters, marks: {"*": *gc_ms, †: *gc_ecd, "**": *hplc}}
    columns: [*name, &mean {quantity: mean, unit: µg/l}, &relative {quantity: relative_std_dev, unit: "%"}]

  - tables: {A10: {year: 1982}}
    header_rows: 2
    all: {<<: *not_given, into: lab_parameters, marks: {†: *gc_ms, "**": *gc_ecd, ††: *hplc}}
    columns:
      - *name
      - {<<: *mean, sampled_on: 1982-04-22, note: standard samples}
      - {quantity: std_dev, unit: µg/l, sampled_on: 1982-04-22, note: standard samples}
      - {<<: *relative, sampled_on: 1982-04-22, note: standard samples}
      - {<<: *mean, sampled_on: 1982-07-14}
      - {quantity: std_dev, unit: µg/l, sampled_on: 1982-07-14}
      - {<<: *relative, sampled_on: 1982-07-14}
      - {<<: *mean, sampled_on: 1982-08-26}
      - {quantity: std_dev, unit: µg/l, sampled_on: 1982-08-26}
      - {<<: *relative, sampled_on: 1982-08-26}

  - tables: {A11: }
    all: {style: english, into: lab_parameters}
    columns: [*name, {quantity: recovery, unit: "%", method: solvent extraction from soil}]

  - tables: {A12: }
    header_rows: 3
    all: {style: english}
    columns:
      - label: substance
        words: {PCB: {substance: pcb-1242}, PCB (0-10 cm only): {substance: pcb-1242, each: [&top {depth_cm: 10}, *top, *top, *top]}}
      - {into: properties, property: log_kow, log: true}
      - &travel
        into: soil_transport
        quantity: travel_time
        unit: day
        depth_cm: 150
        drop: \(.*\)  # the same time again, in years
        soil: sandy loam
        season: spring
      - {<<: *travel, season: fall}
      - {<<: *travel, soil: silty loam}
      - {<<: *travel, soil: silty loam, season: fall}

  - tables: {A13: }
    header_rows: 2
    all: {<<: *not_given, into: site_conditions, quantity: organic_carbon, unit: "%"}
    columns: [{label: depth}, {soil: sandy loam}, {soil: silty loam}]

  - <<: *water_series
    tables:
      B1: {substance: chloroform, detection_limit: 0.01, marks: {†: *rain}}
      B2: {substance: benzene, detection_limit: 0.01, marks: *usual_marks}
      B3: {substance: toluene, detection_limit: 0.01, marks: *usual_marks}
      B4: {substance: chlorobenzene, detection_limit: 0.01, marks: *usual_marks}
      B6: {substance: 1-3-dichlorobenzene, detection_limit: 0.01, marks: *usual_marks}
      B7: {substance: dibromochloromethane, detection_limit: 0.01, marks: *usual_marks}
      B8: {substance: pentane, detection_limit: 0.01, marks: *usual_marks}
    columns: [*date, *tank, *spray, *sandy, *silty]

  # From here on, except in B9, the footnote's detection limit is for percolate only.
  - <<: *water_series
    tables:
      B5: {substance: bromoform, detection_limit: 0.01, marks: {†: {detection_limit: 0.05}, "**": {}, ††: *rain}}
      B15:
        substance: phenanthrene
        detection_limit: 0.3
        marks:
          †: {detection_limit: 0.08}
          "**": {}
          ††: {detection_limit: 1.15}
          "***": {detection_limit: 0.3}
          †††: *rain
      B16: {substance: pentachlorophenol, detection_limit: 0.3, marks: {†: {}}}
    columns: [*date, &tank_only {<<: [*tank, *no_limit]}, &spray_only {<<: [*spray, *no_limit]}, *sandy, *silty]

  - <<: *water_series
    tables: {B9: {substance: hexane, detection_limit: 0.01, marks: *usual_marks}}
    columns: [*date, *tank, *spray, *either]

  - <<: *water_series
    tables:
      B10: {substance: nitrobenzene, detection_limit: 0.1, marks: *neutral_marks}
      B11: {substance: 3-nitrotoluene, detection_limit: 0.1, marks: *neutral_marks}
    columns: [*date, *tank_only, *spray_only, *either]

  - <<: *water_series
    tables:
      B12: {substance: diethyl-phthalate, detection_limit: 0.1, marks: *neutral_marks}
      B13: {substance: pcb-1242, detection_limit: 0.1, marks: *neutral_marks}
      B14:
        substance: naphthalene
        detection_limit: 0.5
        marks:
          †: {detection_limit: 1}
          ††: {detection_limit: null, note: "the footnotes are garbled: the limit is 0.5 or 1.5 µg/l"}
          "***": {detection_limit: 0.3}
          †††: *rain
    columns: [*date, *tank_only, *sandy, *silty]
    lost_columns: {spray: *spray_only, percolate of either soil: *either}

  - header_rows: 2
    sections: *years
    all: {<<: *english, into: measurements, medium: soil, unit: mg/kg, printed_unit: ng/g, in_year: 1982}
    tables:
      C1: {substance: pcb-1242, location: sandy loam, detection_limit: 0.1, marks: *sandy_cores}
      C2: {substance: pcb-1242, location: silty loam, detection_limit: 0.1, marks: *silty_cores}
      C3: {substance: pentachlorophenol, location: sandy loam, detection_limit: 0.001, marks: {†: {}}}
      C4: {substance: pentachlorophenol, location: silty loam, detection_limit: 0.001, marks: {†: {}}}
      C5: {substance: 1-3-dichlorobenzene, location: sandy loam, detection_limit: 0.001, marks: {†: *three_cores}}
      C6: {substance: 1-3-dichlorobenzene, location: silty loam, detection_limit: 0.001, marks: {†: {}}}
      C7: {substance: diethyl-phthalate, location: sandy loam, detection_limit: 0.001, marks: *sandy_cores}
      C8: {substance: diethyl-phthalate, location: silty loam, detection_limit: 0.001, marks: *silty_cores}
      C9: {substance: bromoform, location: sandy loam, detection_limit: 0.001, marks: *sandy_cores}
      C10: {substance: bromoform, location: silty loam, detection_limit: 0.1, marks: *silty_cores}
      C11: {substance: nitrobenzene, location: sandy loam, detection_limit: 0.001, marks: {†: {}, "**": *three_cores}}
      C12: {substance: nitrobenzene, location: silty loam, detection_limit: 0.001, marks: {†: {}}}
    columns:
      - *date
      - {depth_top_cm: 0, depth_bottom_cm: 5}
      - {depth_top_cm: 5, depth_bottom_cm: 10}
      - {depth_top_cm: 10, depth_bottom_cm: 15}
      - {depth_top_cm: 15, depth_bottom_cm: 30}
      - {depth_top_cm: 30, depth_bottom_cm: 45}
      - {depth_top_cm: 45, depth_bottom_cm: 60}
      - {depth_top_cm: 60, depth_bottom_cm: 75}
      - {depth_top_cm: 75, depth_bottom_cm: 90}
      - {depth_top_cm: 90, depth_bottom_cm: 120}
      - {depth_top_cm: 120, depth_bottom_cm: 150}
