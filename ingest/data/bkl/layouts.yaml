layouts:
  - tables: {Vd: }
    all: {into: norms, style: dutch, printed_unit: null}
    columns:
      - {label: substance}
      - norm_type: intervention
        medium: groundwater
        unit: µg/l
        marks:
          "*": {note: "Its group also exceeds when the members' results, each as a share of its own value, add up to more than 1."}
