# Aquo CSV, the water managers' exchange format. The codes are those of the Informatiehuis Water.
format: Aquo CSV
tables:
  - layout: long
    needs: [Numeriekewaarde | Alfanumeriekewaarde, Grootheid.code | Eenheid.code]
    columns:
      Monster.lokaalID: sample
      Monster.identificatie: sample
      Meetobject.lokaalID: location
      Meetobject.identificatie: location
      Meetobject.code: location
      Meetpunt.lokaalID: location
      Begindatum: date
      Monsterophaaldatum: date
      Waarnemingdatum: date
      BeginDiepte_m: depth
      EindDiepte_m: depth
      Compartiment.code: medium
      MonsterCompartiment.code: medium
      AnalyseCompartiment.code: medium
      Parameter.omschrijving: analyte
      Parameter.code: sikb_code
      Parameter.CASnummer: cas
      ChemischeStof.CASnummer: cas
      Grootheid.code: quantity
      Grootheid.omschrijving: quantity
      Typering.code: quantity
      Typering.omschrijving: quantity
      Eenheid.code: unit
      Hoedanigheid: condition
      Hoedanigheid.code: condition
      Limietsymbool: flag
      Numeriekewaarde: result
      Alfanumeriekewaarde: result_text
      Kwaliteitsoordeel: flag
      Kwaliteitsoordeel.code: flag
      Kwaliteitsoordeel.id: flag
      Einddatum: ignored
      Resultaatdatum: ignored
      Begintijd: ignored
      Eindtijd: ignored
      GeometriePunt.X: ignored
      GeometriePunt.Y: ignored
      Namespace: ignored
      Meetwaarde.lokaalID: ignored
      Eenheid.omschrijving: ignored
      Hoedanigheid.omschrijving: ignored
      Kwaliteitsoordeel.omschrijving: ignored
      Waardebepalingsmethode.code: method
      Waardebepalingsmethode.omschrijving: method
      Waardebewerkingsmethode.code: ignored
media:
  GW: grondwater
  BS: grond
  ZD: zand
  OW: oppervlaktewater
  ZR: zeewater
  AW: afvalwater
  DW: drinkwater
  SB: slib
  ZB: zuiveringsslib
  ZS: zwevende stof
  OE: biota
  LT: lucht
  GS: gas
  ET: eluaat
  BF: bouwstof
  AT: asfalt
  HW: hemelwater
  DL: drijflaag
flags:
  "0": detected
  "3": detected
  "4": below_if_zero
  "5": half_limit
  "6": below_if_zero
  "7": below
  "10": detected
  "20": detected
  "25": detected
  "30": detected
  "50": rejected
  "55": half_limit
  "56": below_if_zero
  "70": rejected
  "71": rejected
  "72": rejected
  "73": rejected
  "74": rejected
  "75": rejected
  "76": rejected
  "77": rejected
  "78": rejected
  "79": rejected
  "80": rejected
  "81": rejected
  "82": rejected
  "83": above
  "99": failed
  Normale waarde: detected
  Ongecontroleerd: detected
  Niet-plausibele waarde: rejected
  Hiaat waarde: failed
