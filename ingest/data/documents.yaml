- id: pcd5-2024
  title: De toepassing van leidingmaterialen in met organische stoffen verontreinigde bodems; Permeatie
  year: 2024
  edition: PCD 5, 8th edition
  publisher: KWR Water Research Institute
  authors: M.A. Meerkerk and M.L. van der Schans
  language: nl
  series: pcd5
  status: >-
    Code of practice of the Dutch drinking-water companies. Its target and intervention values are quoted from
    the Circulaire bodemsanering 2013, which lapsed with the act behind it on 1 January 2024, with
    transitional cases.
  status_nl: >-
    Praktijkcode van de Nederlandse drinkwaterbedrijven. De streef- en interventiewaarden komen uit de
    Circulaire bodemsanering 2013, die op 1 januari 2024 met de wet erachter is vervallen, met
    overgangsrecht.
  sha256: f217948bb8eeb7bb7718a8cf924a2b2df478fc9c0a3786913a148171f938a739
- id: kiwa-1985
  title: Effects of soil contaminants and piping materials on drinking water quality
  year: 1985
  edition: Report 87
  publisher: KIWA N.V.
  authors: G. Veenendaal, L.A.H.M. Verheijen and M.W. Vonk
  language: en
  status: Research summary. Its A, B and C levels belong to an interim act of the 1980s and are of historical use.
  status_nl: Samenvatting van onderzoek. De A-, B- en C-waarden horen bij een interimwet uit de jaren tachtig en zijn historisch.
  sha256: 53da61d0269258b3f402a1d95982d8da8f40f63c004c143e926b86cc0230e02b
- id: crrel-1984
  title: "Impact of slow-rate land treatment on groundwater quality: toxic organics"
  year: 1984
  edition: Report 84-30
  publisher: US Army Cold Regions Research and Engineering Laboratory
  authors: L.V. Parker, T.F. Jenkins and B.T. Foley
  language: en
  status: Research report on a field trial of 1981 and 1982. It sets no norms.
  status_nl: Verslag van een veldproef uit 1981 en 1982. Het stelt geen normen.
  sha256: 4bc1907db10e6b2d04d03b8fd94c906f785fc16a8b34cc27d06821dfb09eb89f
- id: coal-tar
  title: Understanding the fate and transport of petroleum hydrocarbons from coal tar within gasholders
  edition: Authors' manuscript, undated
  publisher: Cranfield University
  authors: F. Coulon, R. Orsi, C. Turner, C. Walton, P. Daly and S.J.T. Pollard
  language: en
  status: Research paper. Its workplace exposure limits are quoted from the British list EH40/2005.
  status_nl: Wetenschappelijk artikel. De grenswaarden voor de werkplek komen uit de Britse lijst EH40/2005.
  sha256: a897b108640d069a97d3d03ef8bba3d2d161d22cc28980aeb981cc727f90136a
- id: ovam-2005
  title: Chloorfenolen – Voorstel van normering en stofdata
  year: 2005
  edition: D/2005/5024/21
  publisher: OVAM (Openbare Afvalstoffenmaatschappij voor het Vlaamse Gewest)
  authors: OVAM, after a Vito report by J. Nouwen, C. Cornelis, J. Provoost, M.P. Goyvaerts, R. Hooghe and G. Schoeters
  language: nl
  status: A proposal of 2005 for Flanders. Its norms and guide values are as proposed, not as enacted.
  status_nl: Een voorstel uit 2005 voor Vlaanderen. De normen en richtwaarden zijn zoals voorgesteld, niet zoals vastgesteld.
  sha256: d2186fa08cc5bfbe966d63f64e6fda017529653bcdd1e2ece31b31c42870615b
- id: bal
  title: Besluit activiteiten leefomgeving, bijlage IIa
  year: 2025
  edition: Text of 2025-12-30
  publisher: Staat der Nederlanden
  language: nl
  series: law
  status: >-
    Law in force since 1 January 2024, when the Circulaire bodemsanering 2013 lapsed. The organic substances only,
    model-transcribed into a table of our own from the unofficial copy in legalize-dev/legalize-nl on GitHub.
    The values are for standard soil, with 10 % organic matter. A * marks a value at or below the limit of quantification.
  status_nl: >-
    Geldend recht sinds 1 januari 2024, toen de Circulaire bodemsanering 2013 verviel. Alleen de organische stoffen,
    door een model overgenomen in een eigen tabel uit de onofficiële kopie in legalize-dev/legalize-nl op GitHub.
    De waarden gelden voor standaardbodem, met 10 % organische stof. Een * staat bij een waarde op of onder de bepalingsgrens.
- id: bkl
  title: Besluit kwaliteit leefomgeving, bijlage Vd
  year: 2026
  edition: Text of 2026-10-01
  publisher: Staat der Nederlanden
  language: nl
  series: law
  status: >-
    Law in force since 1 January 2024, when the Circulaire bodemsanering 2013 lapsed. Its values succeed the intervention
    values for groundwater. The organic substances only, model-transcribed into a table of our own from the unofficial copy
    in legalize-dev/legalize-nl on GitHub. A * marks the PAHs, chlorobenzenes and chlorophenols, which also count as groups.
  status_nl: >-
    Geldend recht sinds 1 januari 2024, toen de Circulaire bodemsanering 2013 verviel. De waarden volgen de interventiewaarden
    voor grondwater op. Alleen de organische stoffen, door een model overgenomen in een eigen tabel uit de onofficiële kopie
    in legalize-dev/legalize-nl op GitHub. Een * staat bij de PAK's, chloorbenzenen en chloorfenolen, die ook als groep tellen.
- id: drinkwaterbesluit
  title: Drinkwaterbesluit, bijlage A
  year: 2024
  edition: Text of 2024-01-01
  publisher: Staat der Nederlanden
  language: nl
  series: law
  status: >-
    Law in force for water at the tap. The organic substances only, model-transcribed into tables of our own from the
    unofficial copy in Apolloccrypt/wetgeving-nl on GitHub. A value that the law gives in a remark has a row of its own here.
  status_nl: >-
    Geldend recht voor water aan de kraan. Alleen de organische stoffen, door een model overgenomen in eigen tabellen uit de
    onofficiële kopie in Apolloccrypt/wetgeving-nl op GitHub. Een waarde die de wet in een opmerking geeft, heeft hier een eigen rij.
