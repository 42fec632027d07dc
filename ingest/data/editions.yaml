- id: pcd5-2016
  number: 3
  year: 2016
  held: none
  changes: Its Bijlage I goes into the signal values of 1989 that the water companies once used.
  changes_nl: Bijlage I gaat in op de signaalwaarden uit 1989 die de drinkwaterbedrijven vroeger gebruikten.
  source: 8th edition, reference 15
- id: pcd5-2017
  number: 4
  year: 2017
  held: none
  source: 8th edition, reference 26
- id: pcd5-2020
  number: 5
  year: 2020
  held: partial
  changes: >-
    Introduced peak limits. Its soil limits for mineral oil were per carbon number, and it had no risk limit
    for the sum of PAHs.
  changes_nl: >-
    Voerde de piekgrenswaarden in. De grenswaarden voor minerale olie in grond golden per koolstofgetal, en
    voor de som van de PAK's was er geen risicogrenswaarde.
  source: 8th edition, reference 23 and Bijlage X; KWR's abstract
- id: pcd5-2022
  number: 6
  year: 2022
  held: none
  changes: Added the tables for SBR and EPDM rings, and revised the limits for the sum of PAHs and for mineral oil.
  changes_nl: >-
    Voegde de tabellen voor SBR- en EPDM-ringen toe en herzag de grenswaarden voor de som van de PAK's en voor
    minerale olie.
  source: 8th edition, reference 41; KWR's abstract
- id: pcd5-2023
  number: 7
  year: 2023
  held: none
  changes: Added drug waste.
  changes_nl: Voegde drugsafval toe.
  source: 8th edition, reference 43; KWR's abstract
- id: pcd5-2024
  number: 8
  year: 2024
  held: whole
  changes: Added a section on software for the calculations. It reports no other change of substance from the 7th.
  changes_nl: >-
    Voegde een paragraaf over rekensoftware toe. Een andere inhoudelijke wijziging ten opzichte van de zevende
    editie meldt zij niet.
  source: 8th edition, preface
