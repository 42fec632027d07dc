format: ESdat
untested: "yes"
tables:
  - layout: long
    needs: [SampleCode, ChemCode | OriginalChemName, Result | Concentration]
    columns: {SampleCode: sample, ChemCode: cas, OriginalChemName: analyte, Total_or_Filtered: ignored}
