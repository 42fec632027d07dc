parts:
  - &groups {match: '(?i)^(<.>)?((niet-)?carcinogenen|\w*chloorfenolen)(</.>)?$'}
  - &name {label: substance, marks: {"^{c}": {}, "***": {}}}
  - &soil {medium: soil, unit: mg/kg}
  - &water {medium: groundwater, unit: µg/l}
  - &drinking_water {into: norms, norm_type: drinking_water, medium: drinking_water, unit: µg/l}

layouts:
  - tables: {"1": }
    sections: *groups
    all: {style: dutch, into: norms, norm_type: background}
    columns: [*name, *soil, *water]

  - tables: {"2": }
    header_rows: 2
    sections: *groups
    all:
      style: dutch
      into: norms
      norm_type: guide
      words: {"-": {qualifier: not_set}}
      marks:
        "*": {note: adjusted to the drinking-water guideline}
        "**": {note: calculation adapted for this land use}
        "***": {note: "waste law: the sum of all chlorophenols is capped at 20,000 mg/kg"}
        "****": {note: raised to keep a margin above the background value}
    columns:
      - {<<: *name, italic: {norm_type: remediation}}
      - {<<: *soil, land_use: II}
      - {<<: *soil, land_use: III}
      - {<<: *soil, land_use: IV}
      - {<<: *soil, land_use: V}
      - *water

  - tables: {"3": }
    header_rows: 3
    sections: *groups
    all: {style: dutch, into: organic_matter_coefficients, unit: "-"}
    columns:
      - *name
      - {land_use: II, coefficient: A}
      - {land_use: II, coefficient: B}
      - {land_use: III, coefficient: A}
      - {land_use: III, coefficient: B}
      - {land_use: IV, coefficient: A}
      - {land_use: IV, coefficient: B}
      - {land_use: V, coefficient: A}
      - {land_use: V, coefficient: B}

  - tables:
      "2.1": {substance: monochlorophenols}
      2.1.1: {substance: 2-chlorophenol}
      2.1.2: {substance: 3-chlorophenol}
      2.1.3: {substance: 4-chlorophenol}
      "2.2": {substance: dichlorophenols}
      2.2.1: {substance: 2-3-dichlorophenol}
      2.2.2: {substance: 2-4-dichlorophenol}
      2.2.3: {substance: 2-5-dichlorophenol}
      2.2.4: {substance: 2-6-dichlorophenol}
      2.2.5: {substance: 3-4-dichlorophenol}
      2.2.6: {substance: 3-5-dichlorophenol}
      "2.3": {substance: trichlorophenols}
      2.3.1: {substance: 2-3-4-trichlorophenol}
      2.3.2: {substance: 2-3-5-trichlorophenol}
      2.3.3: {substance: 2-3-6-trichlorophenol}
      2.3.4: {substance: 2-4-5-trichlorophenol}
      2.3.5: {substance: 2-4-6-trichlorophenol, note: treated as a carcinogen}
      2.3.6: {substance: 3-4-5-trichlorophenol}
      "2.4": {substance: tetrachlorophenols}
      2.4.1: {substance: 2-3-4-5-tetrachlorophenol}
      2.4.2: {substance: 2-3-4-6-tetrachlorophenol}
      2.4.3: {substance: 2-3-5-6-tetrachlorophenol}
      2.5.1: {substance: pentachlorophenol, note: treated as a carcinogen}
      2.5.2: {substance: pentachlorophenol, note: treated as a non-carcinogen}
    all: {style: dutch, into: properties}
    columns:
      - label: words
        words:
          molmassa: {property: molar_mass}
          oplosbaarheid: {property: water_solubility}
          dampdruk: {property: vapour_pressure}
          Henry-coëfficiënt: {property: henry}
          K_{ow}: {property: log_kow, log: true}
          K_{oc}: {property: log_koc, log: true}
          K_{d}: {property: k_d}
          pK_{a}: {property: pka}
          BCF_{st}: {property: bcf_stem}
          BCF_{wo}: {property: bcf_root}
          D_{pe}: {property: permeability, material: PE}
          D_{pvc}: {property: permeability, material: PVC}
          diffusiecoëfficiënt lucht: {property: diffusion_air}
          diffusiecoëfficiënt water: {property: diffusion_water}
          f_{acing} (vee): {property: cattle_uptake_oral}
          f_{acinh} (vee): {property: cattle_uptake_inhaled}
          f_{excr} (vee): {property: cattle_excretion}
          DAR_{volw}: {property: dermal_absorption_adult}
          DAR_{kind}: {property: dermal_absorption_child}
          TDI_{oraal}: {property: tdi_oral}
          TDI_{inhalatoir}: {property: tdi_inhaled}
          (AD_{oraal})_{1/10}^{5}: {property: cancer_dose_oral}
          (AD_{inhalatoir})_{1/10}^{5}: {property: cancer_dose_inhaled}
          TCL: {property: tolerable_air}
          limiet drinkwater: *drinking_water
          limiet drinkwater_{1/10}^{5}: *drinking_water
          limiet plant toxisch: {property: plant_toxicity_limit}
          gewasnorm: {property: crop_limit}
          melk/vleesnorm: {property: milk_meat_limit}
          achtergrond lucht: {property: background_air}
          achtergrond voeding: {property: background_intake_food}
          achtergrond inhalatoir: {property: background_intake_inhaled}
          carcinogeniteitsklasse: {property: carcinogenicity_class, read: text, qualifier: text}
      - {label: text, to: printed_unit, words: {droge stof: {printed_unit: "-"}}}
      - words:
          "-": {empty: not given}
          berekend door Vlier-humaan: {empty: left to be computed}
          -(verwaarloosbaar): {qualifier: negligible}
          "- (verwaarloosbaar)": {qualifier: negligible}
        marks: {(10 °C): {temperature_c: 10}, (25 °C): {temperature_c: 25}}
      - {label: text, to: citation}
