# The legends of certificates that number their columns of results: those of SGS, and of Eurofins Analytico.
format: certificate with numbered samples
tables:
  - layout: samples-down
    needs: [Nummer | Nr | No | Number, Monsterspecificatie | Sample specification]
    columns: {Nummer: number, Nr: number, "No": number, Number: number, Monstersoort: medium}
  - layout: samples-down
    needs:
      - Nr | No
      - Uw monsteromschrijving | Your sample description | Monsteromschrijving | Analytico-nr | Eurofins nr
    columns: {Nr: number, "No": number}
