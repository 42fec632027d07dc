format: EQuIS
untested: "yes"
tables:
  - layout: long
    needs:
      - sys_sample_code | sys_loc_code
      - cas_rn | chemical_name
      - result_value | result_numeric | result_text | report_result_value | report_result_text
    columns:
      sys_sample_code: sample
      sys_loc_code: location
      sample_matrix_code: medium
      sample_type_code: description
      result_type_code: description
      report_result_value: result
      report_result_unit: unit
      result_value: result
