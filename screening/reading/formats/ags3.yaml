format: AGS 3
untested: "yes"
tables:
  - layout: long
    needs: ["*PROJ_ID | *HOLE_ID", "*PROJ_NAME | *CNMT_TYPE | *CNMT_RESL"]
    columns: {"*HOLE_ID": location, "*SAMP_TOP": depth, "*CNMT_TYPE": analyte, "*CNMT_RESL": result, "*CNMT_UNIT": unit}
