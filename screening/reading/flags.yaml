# How laboratories qualify a result. A meaning is one of:
#   =       the number stands           failed  there is no valid result
#   <       below the number            absent  the analysis was not done
#   >       above the number

# Signs before a number or in a cell of their own, in lower case.
signs:
  "<": ["<", "<=", "=<", "≤", "＜", "&lt;", lt, le, kleiner dan, less than]
  ">": [">", ">=", "≥", "＞", "&gt;", gt, ge, groter dan, greater than]
  "=": ["="]

# The codes of English-language reports. A cell may hold several, as in "J H" or "U *+".
# Codes that mean different things at different laboratories, such as A, C, I, K, L, S, T and X, are left out.
# Letters that are written together are listed one by one, since DUP, PB and RED are no flags.
letters:
  # Not detected.
  "<": [U, ND, UJ, JU, UB, BU, UD, DU, UH, UM, UN, UQ, UJB, UBJ, UJD, UJH, u, uj, Uj]
  # Above the calibration range.
  ">": [E, EB, ED, DE, EH, EJ, JE, EP, EQ, e]
  # Rejected.
  failed: [R, UR, JR, RJ, r]
  # Estimated (J), also in the blank (B), diluted (D), held too long (H), integrated by hand or disturbed by the
  # matrix (M), tentative (N), the two columns differ (P), or a control is outside its limits (Q, F1, F2, *, ^).
  "=": [J, B, D, H, M, N, P, Q, F1, F2, "*", "^", j, b, d, h, n, p, q,
        JB, BJ, JD, DJ, JH, HJ, JM, MJ, JN, NJ, JP, PJ, JQ, QJ, DB, DH, HD, DP, DQ, BQ, JBD, JDB, BJD, BDJ, JBH, JHB]

# The rest are regular expressions. {name} stands for one of these parts.
parts:
  limit: (?:detection|reporting|quanti(?:fic|t)ation)(?:limit|level)?
  grens: (?:de)?(?:rapportage|detectie|bepalings|kwantificatie|aantoonbaarheids)(?:grens|limiet)
  range: (?:calibration|operating|measuring|measurement|linear|instrument|working|quanti(?:fic|t)ation) (?:range|curve)
  bereik: (?:(?:meet|[kc]alibratie|ijk|werk|lineaire?) ?(?:bereik|gebied|lijn)|hoogste standaard)
  termijn: (?:conserverings|conserveer|bewaar|houdbaarheids) ?(?:termijn|tijd)(?:en)?
  # A few words, none of which denies.
  gap: (?:(?!(?:niet|geen|not|no)\b)\w+ ){0,8}

# Words in place of a number, or as a flag. They match a whole cell, in lower case and without spaces, points or commas.
words:
  "<":
    - <?(?:n/?d|bdl|bql|blq|lo[dqr]|m?[dr]l)
    - <(?:d|dg|rg|det|ag|{grens}|{limit})?
    - no[nt]-?detect(?:ed)?(?:at{limit})?|undetected
    - (?:present)?below(?:method)?{limit}
    - detected(?:but)?notquantified
    - niet(?:aangetoond|aantoonbaar|gedetecteerd)
    - (?:aanwezig|aangetoond)?(?:onder|beneden|kleinerdan|lagerdan){grens}
    - (?:aanwezig|aangetoond)(?:maar)?niet(?:gekwantificeerd|kwantificeerbaar)
  failed:
    # n.a. is both niet aangetoond and niet geanalyseerd, so it proves nothing.
    - n/?a|nb|nan|null|none|n/?r|n/?m|x|\?
    - error|fout|(?:analy[a-z]+)?(?:failed|mislukt)
    - vervallen|afgekeurd|rejected|ongeldig|invalid
    - pending|volgt|geenresultaat|noresult
    - niet(?:bepaald|meetbaar|tebepalen|gerapporteerd)|not(?:determined|reported)
    # A spreadsheet's errors.
    - '#(?:n/[ab]|value!|waarde!|ref!|verw!|div/0!|de[el]+[a-z0]*!|name\?|naam\?|num!|getal!)'
  absent:
    - '[-–—]+|nvt'
    - niet(?:geanalyseerd|gemeten|onderzocht)|not(?:analy[sz]ed|measured|tested|sampled)

# Words for a result above the range, matched in the same way. In place of a number they would be a find without a size.
above:
  - (?:present)?(?:above|over|exceeds)(?:the)?(?:upper)?(?:quanti(?:fic|t)ationlimit|(?:calibration|operating|measuring|linear)?range)
  - '>u(?:loq|ql)'
  - (?:aanwezig)?(?:boven|groterdan|hogerdan)(?:het|de)?(?:(?:meet|[kc]alibratie)?bereik|bovenste(?:rapportage|bepalings|kwantificatie)grens)

# Phrases anywhere in a remark, in lower case and without accents. One that follows a denial does not count.
denial: (?:niet|geen|zonder|not|no|non|without)[ -](?:(?:een|de|het|als|meer|sprake|van|a|an|the|be|as|considered) )*
phrases:
  above:
    - (?:above|over|exceed\w*|beyond|greater than|higher than|>) ?(?:the )?(?:upper (?:end of the |limit of the )?)?(?:instrument(?:'s)? )?{range}
    - '{range} (?:was |is )?exceeded'
    - (?:above|exceed\w*) (?:the )?(?:highest (?:calibration )?standard|upper (?:calibration|quanti(?:fic|t)ation) limit|uloq)
    - over-?range|off[- ]scale high|detector (?:was )?saturat
    - actual (?:value|concentration) is (?:known to be )?(?:greater|higher)
    - (?:boven|groter dan|hoger dan|overschrijdt|overschrijding|overschrijding van|>) ?(?:het |de )?{bereik}
    - '{bereik} (?:is |werd )?overschreden'
    - werkelijke? (?:waarde|gehalte|concentratie) (?:is|ligt) hoger
  # After a dilution the number may be within the range again.
  diluted:
    - verdun|dilut
  doubting:
    - onbetrouwba|twijfel|onzeker\b|onbruikba|onderschat|vals[- ]negatie
    - indicatief|indicatieve (?:waarde|meting|resulta|gehalte|concentratie|bepaling)|ter indicatie
    - (?:niet|minder|beperkt) (?:\w+ )?(?:betrouwba|representatie|bruikba)|niet (?:te )?gebruik(?:en)?\b
    - (?:betrouwbaarheid|representativiteit) {gap}(?:beinvloed|verminderd|beperkt)|beinvloed\w* {gap}(?:betrouwbaarheid|representativiteit)
    - verdachte? (?:waarde|resulta|meting)|verdacht$
    - (?:mogelijk|waarschijnlijk) (?:te laag|hoger)
    - '{termijn} {gap}(?:overschreden|verstreken|verlopen)'
    - (?:overschrijding|overschreden|buiten) {gap}{termijn}|niet binnen {gap}{termijn}
    - (?:niet|onjuist|verkeerd) (?:\w+ )?geconserveerd|luchtbel
    - buiten (?:het |de )?(?:{bereik}|bereik)
    - unreliable|suspect\b|questionable|doubtful|unusable|indicative(?! of)|underestimat|false negative
    - not (?:\w+ )?(?:reliable|representative|usable)|do not (?:use|report)|not (?:to )?be used|with caution
    - biased low|low bias|low (?:surrogate )?recover
    - hold(?:ing)?[- ]times? {gap}(?:exceed|expired|missed)|hold(?:ing)?[- ]times? (?:was |were )?not met
    - (?:exceed\w*|outside|past|beyond|out of|after) {gap}hold(?:ing)?[- ]time|out of hold\b
    - improperly preserved|not (?:properly )?preserved|air bubble
    - (?:outside|out of) (?:of )?(?:the )?(?:{range}|range)

# The words of a status that leaves the result standing. Onbekend and onbeslist are what the registers
# give to a result that nobody has assessed.
approvals: [ok, oke, okay, akkoord, goed, goedgekeurd, gevalideerd, geverifieerd, gecontroleerd, geautoriseerd,
            geaccepteerd, gerapporteerd, vrijgegeven, definitief, definitieve, gereed, afgerond, geldig, betrouwbaar,
            normaal, normale, onbekend, onbeslist,
            final, valid, validated, verified, checked, reviewed, accepted, acceptable, approved, authorised,
            authorized, reported, released, complete, completed, good, normal, usable]
# Words that may stand beside those.
beside_approvals: [en, is, waarde, resultaat, status, and, value, result, data, qc]
