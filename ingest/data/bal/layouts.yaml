layouts:
  - tables: {IIa: }
    all: {into: norms, style: dutch, printed_unit: null}
    columns:
      - {label: substance}
      - norm_type: intervention
        medium: soil
        unit: mg/kg
        marks: {"*": {note: This value lies at or below the limit of quantification.}}
