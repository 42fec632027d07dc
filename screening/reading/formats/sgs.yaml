# The workbook that SGS Environmental Analytics exports. Its sheet of field data needs no mapping.
format: SGS
tables:
  - layout: analytes-down
    needs: [Analysis | Analyse, Unit | Eenheid, Projectcode, Rapport status]
    columns: {Analysis: analyte, Unit: unit}
    rows:
      Rapport status: status
      Validatie status: status
      Projectcode: ignored
      Projectnaam: ignored
      Monsteromschrijving: sample
      Rapport Datum: ignored
      Start Datum: ignored
