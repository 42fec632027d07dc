format: Water Quality Portal (WQX)
untested: "yes"
tables:
  - layout: long
    needs: [CharacteristicName | Result_Characteristic, ResultMeasureValue | Result_Measure]
    columns:
      MonitoringLocationIdentifier: location
      ActivityStartDate: date
      ActivityMediaName: medium
      ActivityMediaSubdivisionName: medium
      CharacteristicName: analyte
      Result_Characteristic: analyte
      ResultMeasureValue: result
      Result_Measure: result
      ResultMeasure/MeasureUnitCode: unit
      MeasureQualifierCode: flag
      DetectionQuantitationLimitMeasure/MeasureValue: limit
      DetectionQuantitationLimitMeasure/MeasureUnitCode: limit_unit
