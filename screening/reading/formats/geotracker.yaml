format: GeoTracker EDF
untested: "yes"
tables:
  - layout: long
    needs: [PARLABEL, PARVAL, PARVQ]
    columns:
      GLOBAL_ID: ignored
      FIELD_PT_NAME: location
      LOGDATE: date
      PARLABEL: analyte
      PARVAL: result
      PARVQ: flag
      REPDL: limit
      LABDL: limit
