# The BRO's groundwater analysis (GAR) as CSV: a block for the sample, then blocks of results.
format: BRO GAR (CSV)
tables:
  - layout: samples-down
    needs: [BRO-ID, tijdstip veldonderzoek]
    columns:
      BRO-ID: sample
      tijdstip veldonderzoek: date
      kwaliteitsregime: ignored
      in registratie sinds: ignored
      pomptype: ignored
      buis: ignored
  - layout: long
    needs: [sikb-id, analysemeetwaarde]
    medium: grondwater
    columns:
      parameter: analyte
      sikb-id: sikb_code
      aquo-code: ignored
      analysemeetwaarde: result
      eenheid meetwaarde: unit
      eenheid meerwaarde: unit  # as the register itself spells it
      eenheid rapportagegres: limit_unit
      limietsymbool: flag
      status kwaliteitscontrole: status
