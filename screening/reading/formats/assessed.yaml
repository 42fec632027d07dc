# Assessed tables (toetsingstabellen), in which each measured value has a twin in standard soil and a verdict.
format: assessed table
media:
  Bodem / Eluaat: soil  # AL-West files all its soil samples so
tables:
  # Terra Index and BoToVa
  - needs: [GSSD | Gestand | Gestand. res. | Gestandaardiseerd | Standaardbodem]
    columns:
      G.W.: result
      Gestand: standardised
      Gestand. res.: standardised
      Index: norm
      Klasse: norm
      Conclusie: norm
      Toets: norm
      RG: norm
    rows: {Monstersoort: medium, Bodemtype: ignored}
  # SGS
  - needs: [SR | AR | or, BT | AT | ST | br]
    columns:
      SR: result
      AR: result
      or: result
      BT: standardised
      AT: standardised
      ST: standardised
      br: standardised
      AC: norm
      BC: norm
      SC: norm
      AI: norm
      BI: norm
      SI: norm
    rows: {Monstersoort: medium, Bodemtype: ignored, Bodemtype bt): ignored}
  # AL-West
  - needs: [Resultaat (G_standaard)]
    columns:
      Resultaat: result
      Resultaat (G_standaard): standardised
      BOTOVA-eenheid: ignored
      I: norm
      T-index: norm
    rows: {Monstersoort: medium}
