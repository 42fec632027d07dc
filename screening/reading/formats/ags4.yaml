format: AGS4
untested: "yes"
tables:
  - layout: long
    needs: [HEADING, PROJ_ID | LOCA_ID | SAMP_ID]
    columns:
      HEADING: ignored
      LOCA_ID: location
      SAMP_ID: sample
      SAMP_TOP: depth
      ERES_NAME: analyte
      ERES_RTXT: result
      ERES_RUNI: unit
      ERES_MATX: medium
