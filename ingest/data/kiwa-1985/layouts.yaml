parts:
  - &name {label: substance}
  - &case {into: permeation_cases, unit: µg/l, printed_unit: null, outer_diameter_mm: 32}
  - &unknown {"-": {empty: data unknown}}
  - &concentration
    label: words
    words:
      ± 10 µg/l: {concentration_ug_l: 10}
      ± 100 µg/l: {concentration_ug_l: 100}
      ± 10 mg/l: {concentration_ug_l: 10000}
  - &k_p {into: soil_transport, quantity: k_p, unit: l/kg}

layouts:
  - tables: {3.1a: {material: LDPE}}
    header_rows: 2
    all: {style: mixed}
    columns:
      - *name
      - &from_water {into: properties, property: permeability, scale: 1.0e-7, method: measured in the flask test}
      - {<<: *case, phase: water, wall_mm: 3.5, outside_mg_l: 10, standstill_days: 2}
      - {<<: *case, phase: water, wall_mm: 3.5, outside_mg_l: 10, standstill_days: 0.333}
      - {<<: *case, phase: water, wall_mm: 3.5, outside_mg_l: 0.1, standstill_days: 2}
      - {<<: *case, phase: water, wall_mm: 3.5, outside_mg_l: 0.1, standstill_days: 0.333}

  - tables: {3.1b: {material: HDPE}}
    header_rows: 2
    all: {style: mixed}
    columns:
      - *name
      - *from_water
      - {<<: *case, phase: water, wall_mm: 2, outside_mg_l: 10, standstill_days: 2}
      - {<<: *case, phase: water, wall_mm: 2, outside_mg_l: 10, standstill_days: 0.333}
      - {<<: *case, phase: water, wall_mm: 2, outside_mg_l: 0.1, standstill_days: 2}
      - {<<: *case, phase: water, wall_mm: 2, outside_mg_l: 0.1, standstill_days: 0.333}

  - tables: {3.2a: {material: LDPE}}
    header_rows: 2
    all: {style: mixed}
    columns:
      - *name
      - &from_vapour {<<: *from_water, property: vapour_permeability, scale: 1.0e-6}
      - {<<: *case, phase: vapour, wall_mm: 3.5, outside_mg_l: 10, standstill_days: 2}
      - {<<: *case, phase: vapour, wall_mm: 3.5, outside_mg_l: 10, standstill_days: 0.333}
      - {<<: *case, phase: vapour, wall_mm: 3.5, outside_mg_l: 0.1, standstill_days: 2}
      - {<<: *case, phase: vapour, wall_mm: 3.5, outside_mg_l: 0.1, standstill_days: 0.333}

  - tables: {3.2b: {material: HDPE}}
    header_rows: 2
    all: {style: mixed}
    columns:
      - *name
      - *from_vapour
      - {<<: *case, phase: vapour, wall_mm: 2, outside_mg_l: 10, standstill_days: 2}
      - {<<: *case, phase: vapour, wall_mm: 2, outside_mg_l: 10, standstill_days: 0.333}
      - {<<: *case, phase: vapour, wall_mm: 2, outside_mg_l: 0.1, standstill_days: 2}
      - {<<: *case, phase: vapour, wall_mm: 2, outside_mg_l: 0.1, standstill_days: 0.333}

  - tables: {"10.1": }
    all: {style: mixed, into: properties, property: water_solubility}
    columns: [*name, {}, {<<: *name, panel: true}, {}]

  - tables: {"10.2": }
    header_rows: 2
    all:
      into: half_lives
      read: half_life
      unit: day
      marks: {"*": {substrate_added: true}, (?): {note: the authors doubt this value}}
    columns:
      - {<<: *name, carry: true}
      - *concentration
      - {redox: aerobic}
      - {redox: denitrifying}
      - {redox: methanogenic}
      - {<<: *name, carry: true, panel: true}
      - *concentration
      - {redox: aerobic}
      - {redox: denitrifying}
      - {redox: methanogenic}

  - tables: {10.3a: }
    sections: {match: ^<u>}
    all: {style: mixed, into: properties, words: *unknown}
    columns:
      - *name
      - {property: water_solubility}
      - {property: saturated_vapour}
      - {property: gas_water_partition}
      - {property: log_kow}
      - {<<: *k_p, organic_carbon_pct: 0.2}
      - {<<: *k_p, organic_carbon_pct: 1}
      - {<<: *k_p, organic_carbon_pct: 5}

  - tables: {10.3b: }
    header_rows: 2
    sections: {match: ^<u>}
    all: {style: mixed, into: soil_transport, quantity: relative_speed, unit: "-"}
    columns:
      - *name
      - {organic_carbon_pct: 0.2, porosity_pct: 30}
      - {organic_carbon_pct: 0.2, porosity_pct: 60}
      - {organic_carbon_pct: 1, porosity_pct: 30}
      - {read: words}  # a column that the scan made up
      - {organic_carbon_pct: 1, porosity_pct: 60}
      - {organic_carbon_pct: 5, porosity_pct: 30}
      - {organic_carbon_pct: 5, porosity_pct: 60}

  - tables:
      10.4a: {substance: trichloroethene}
      10.4b: {substance: octane}
      10.4c: {substance: benzene}
      10.4d: {substance: phenol}
    all: {style: mixed, into: soil_transport}
    columns:
      - {label: number, to: gas_pct}
      - {label: number, to: water_pct}
      - {label: number, to: organic_carbon_pct}
      - {quantity: in_solid, unit: mg/kg}
      - {quantity: in_water, unit: mg/l}
      - {quantity: in_air, unit: mg/l}

  - tables: {"10.5": }
    header_rows: 3
    all: {style: mixed, into: norms}
    columns:
      - *name
      - {norm_type: level_a, medium: soil, unit: mg/kg}
      - {norm_type: level_b, medium: soil, unit: mg/kg}
      - {norm_type: level_c, medium: soil, unit: mg/kg}
      - {norm_type: level_a, medium: groundwater, unit: µg/l}
      - {norm_type: level_b, medium: groundwater, unit: µg/l}
      - {norm_type: level_c, medium: groundwater, unit: µg/l}

  - tables: {I-1: , I-2: , I-3: , I-4: , I-5: , I-6: , I-7: }
    all: {style: mixed, into: properties, words: *unknown}
    columns:
      # With a formula and a solubility, these are the common isomers, not PCD 5's sums of the same name.
      - {<<: *name, words: {DDT: {substance: 4-4-ddt}, DDE: {substance: 4-4-dde}}}
      - {property: formula, read: formula}
      - {property: polymer_solubility, material: LDPE, method: measured by immersion}
      - {property: polymer_solubility, material: HDPE, method: measured by immersion}
      - property: water_solubility
        temperature_c: 20
        words: {∞: {qualifier: miscible}}
        marks: {"^{1)}": {temperature_c: 12}, "^{2)}": {temperature_c: 30}}
      - {property: saturated_vapour, temperature_c: 20, words: {"*": {qualifier: gas}}}
