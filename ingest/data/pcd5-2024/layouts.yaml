parts:
  - &norm_table
    header_rows: 2
    sections: {match: ^<b>}
    all:
      into: norms
      read: norm
      style: dutch
      printed_unit: null  # units change from row to row, so each cell must give its own
      drop: \(?zie ['‘].*
      blank: {qualifier: unknown}
      words:
        "-": {qualifier: not_set}
        n.v.t.: {qualifier: not_applicable}
      marks: {"^{n}": {}}
  - &name {label: substance, carry: true, words: {"-": {empty: no substances in this group}}}
  - &target {norm_type: target, medium: groundwater, unit: µg/l, material: null}
  - &water_intervention {norm_type: intervention, medium: groundwater, unit: µg/l, material: null}
  - &soil_intervention {norm_type: intervention, medium: soil, unit: mg/kg, material: null}
  - &water_limit {norm_type: risk_limit, medium: groundwater, unit: µg/l, basis: mean}
  - &soil_limit {norm_type: risk_limit, medium: soil, unit: mg/kg, basis: mean}
  - &peak {basis: peak, words: {"*": {qualifier: use_mean}}}
  - &softening
    basis: null
    words: {geen: {qualifier: no_risk}}
    marks: {"*": {activity_threshold: 0.1}, "**": {activity_threshold: 0.25}}
  - &dimension {unit: mm}
  - &words_only {read: text, qualifier: text, unit: "-"}

layouts:
  - <<: *norm_table
    tables: {"1": {material: PE40}, "2": {material: PE80}, "3": {material: SBR}, "4": {material: EPDM}}
    columns: [*name, *target, *water_intervention, *water_limit, *soil_intervention, *soil_limit]

  - <<: *norm_table
    tables: {"8": {material: PVC}}
    columns:
      - *name
      - *target
      - *water_intervention
      - {<<: [*softening, *water_limit]}
      - *soil_intervention
      - {<<: [*softening, *soil_limit]}

  - <<: *norm_table
    tables: {"9": {material: PE80}, "10": {material: PE40}}
    columns:
      - *name
      - *target
      - *water_intervention
      - *water_limit
      - {<<: [*peak, *water_limit]}
      - *soil_intervention
      - *soil_limit
      - {<<: [*peak, *soil_limit]}

  - tables: {"5": }
    header_rows: 2
    sections: {match: '^\['}
    all:
      into: solvent_effects
      read: words
      polar: true
      marks: {"*": {polar: false}, "^{24*}": {polar: false, note: hardly a solvent}}
      words:
        geen aantasting en permeatie: {effect: none}
        geen aantasting: {effect: no_attack}
        permeatie: {effect: permeation}
        grote kans op aantasting: {effect: attack_likely}
    columns: [{label: substance}, {material: PE and rubber}, {material: PVC}]

  - tables: {"6": }
    all: {into: pipe_systems, marks: {"^{n}": {}}}
    columns:
      - label: words
        keep: pipe_nl
        words:
          Staal: {pipe: steel}
          Koper: {pipe: copper}
          Epoxy met Al barrière: {pipe: epoxy with aluminium barrier}
          Beton: {pipe: concrete}
          Epoxy: {pipe: epoxy}
          Polyester: {pipe: polyester}
          PVC: {pipe: PVC, material: PVC}
          PE met Al barrière (gelast of gesoldeerd): {pipe: PE with welded or soldered aluminium barrier, barrier: true}
          PE met Al barrière (gelijmd): {pipe: PE with glued aluminium barrier, barrier: true}
          Gietijzer: {pipe: cast iron}
          Asbestcement: {pipe: asbestos cement}
          PE 100: {pipe: PE 100, material: PE80, note: § 4.5.2 treats PE 100 as PE 80}
          PE 80: {pipe: PE 80, material: PE80}
          PE 40: {pipe: PE 40, material: PE40}
      - label: words
        keep: joint_nl
        words:
          lasverbinding: {joint: welded}
          soldeerverbinding: {joint: soldered}
          lijmverbinding: {joint: glued}
          knelverbinding: {joint: metal cutting ring}
          metalen klem verbindingen: {joint: metal clamp}
          verbinding met afdichtingsring: {joint: rubber ring, rubber_ring: true}
          stuiklas- of elektrolas-verbinding: {joint: butt or electrofusion weld}
      - read: words
        keep: resistance
        words: {"+++": {score: 3}, "++": {score: 2}, "+": {score: 1}, "-": {score: -1}, "--": {score: -2}}

  - tables: {"7": }
    header_rows: 2
    sections: {match: '^(<b>|\[)'}
    all:
      into: permeation_estimates
      read: comparison
      marks: {"*": {note: a PFAS}}
      words:
        onbekend: {estimate: unknown}
        geen verweking: {estimate: no_softening}
        zie na tabel: {estimate: low}
        idem: {estimate: low}
    columns: [{label: substance}, {material: PE}, {material: PVC}]

  - tables: {"11": }
    header_rows: 2
    sections: {match: '^\['}
    all:
      into: joints
      style: dutch
      drop: ^.*=  # the working before a result
      marks:
        (max.): {note: at most}
        (min.): {note: at least}
        (schatting): {note: estimate}
        (PN 10): {pressure_class: PN 10}
        (mof-spieverbinding en dus 1 verbinding): {note: "spigot and socket: one seal per joint"}
        (fitting en dus 2 verbindingen): {note: "coupling: two seals per joint"}
    columns:
      - label: words
        carry: true
        words:
          Staal (inwendig beschermd) en RVS: {pipe: lined or stainless steel}
          Staal (zonder inwendige bescherming): {pipe: unlined steel}
          Lamellair gietijzer: {pipe: grey cast iron}
          Nodulair gietijzer: {pipe: ductile iron}
          Koper: {pipe: copper}
          Asbest-cement: {pipe: asbestos cement}
          Beton: {pipe: concrete}
          Epoxy: {pipe: epoxy}
          Polyester: {pipe: polyester}
          PVC: {pipe: PVC}
          PE: {pipe: PE}
      - {<<: *words_only, quantity: kiwa_guideline, words: {geen: {qualifier: not_applicable}}}
      - {<<: *dimension, quantity: smallest_inner_diameter}
      - {<<: *dimension, quantity: smallest_outer_diameter}
      - {<<: *dimension, quantity: gap_width}
      - {<<: *dimension, quantity: diffusion_path}
      - {quantity: joint_spacing, unit: m}
      - {<<: *words_only, quantity: remark}

  - tables: {XIII-1: {pipe: asbestos cement}}
    header_rows: 3
    all: {into: joints, style: dutch, unit: mm}
    columns:
      - {quantity: nominal_diameter}
      - {label: text, to: pressure_class}
      - {quantity: pipe_E2}
      - {quantity: pipe_D7}
      - {quantity: pipe_weight, unit: kg/m}
      - {quantity: joint_D2}
      - {quantity: joint_DK}
      - {quantity: joint_LK}
      - {quantity: joint_weight, unit: kg}
      - {quantity: joint_DR}

  - tables: {XIII-2: {pipe: ductile iron}}
    header_rows: 2
    all: {into: joints, style: dutch, unit: mm}
    columns:
      - {quantity: nominal_diameter}
      - {quantity: pipe_Lu, unit: m}
      - {label: text, to: pressure_class}
      - {quantity: pipe_DE}
      - {quantity: socket_DI}
      - {quantity: socket_P}
      - {quantity: ring_L}
      - {quantity: ring_A}
      - {quantity: ring_B}

  - tables: {II: }
    header_rows: 2
    sections: {match: ^VOORBEELD}
    all: {into: registration_examples, read: text, style: dutch}
    header_values:
      - {into: registration_fields, field: location_no}
      - {into: registration_fields, field: town}
      - {into: registration_fields, field: street}
      - {into: registration_fields, field: house_number}
      - {into: registration_fields, field: pipe_material}
      - {into: registration_fields, field: outer_diameter_mm}
      - {into: registration_fields, field: wall_mm}
      - {into: registration_fields, field: pipe_depth_m}
      - {into: registration_fields, field: soil_type}
      - {into: registration_fields, field: organic_carbon_pct}
      - {into: registration_fields, field: groundwater_level_m}
      - {into: registration_fields, field: contaminant}
      - {into: registration_fields, field: drinking_water_concentration}
      - {into: registration_fields, field: standstill}
      - {into: registration_fields, field: drinking_water_date}
      - {into: registration_fields, field: drinking_water_source}
      - {into: registration_fields, field: attachments}
      - {into: registration_fields, field: detection_limit}
      - {into: registration_fields, field: groundwater_concentration}
      - {into: registration_fields, field: groundwater_date}
      - {into: registration_fields, field: groundwater_source}
    columns:
      - {label: number, to: location_no, carry: true}
      - {label: number, to: measurement_no}
      - {field: town}
      - {field: street}
      - {field: house_number}
      - {field: pipe_material}
      - {field: outer_diameter_mm}
      - {field: wall_mm}
      - {field: pipe_depth_m}
      - {field: organic_carbon_pct}
      - {field: groundwater_level_m}
      - {field: contaminant}
      - {field: drinking_water_concentration}
      - {field: standstill}
      - {field: drinking_water_date}
      - {field: drinking_water_source}
      - {field: attachments}
      - {field: groundwater_concentration}
      - {field: groundwater_date}
      - {field: groundwater_source}
      - {field: groundwater_source}

  - tables: {IV: }
    header_rows: 0
    all: {into: symbols}
    columns: [{label: text, to: symbol}, {read: text}]
