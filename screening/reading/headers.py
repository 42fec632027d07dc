"""What the header of a column says that it holds, in Dutch and English."""

import re
from functools import lru_cache

from ...db.tabular import Cell
from .words import plain

_SAMPLE = "(?:(?:analyse|meng|water|grond|veld|field|client|uw)?(?:monsters?|samples?))"
_NUMBER = "(?:nr|no|nummer|number)"
_NAMED = "(?:naam|name|omschrijving|beschrijving|description|code|id|identificatie)"
_ANALYTE = (
    "(?:parameters?|analy[ts]es?|analysis|analiet|analyt|stof(?:fen)?|substances?|component(?:en|s)?"
    "|compounds?"
    "|verbinding|chemical|contaminant|verontreiniging|determinand|bepaling|constituent)"
)
# What a header says its column holds. The first role that fits counts.
_ROLES = {
    "sample": f"{_SAMPLE}(?:{_NAMED}|aanduiding|referentie|reference|label)?|(?:naam|omschrijving){_SAMPLE}"
    "|uwreferentie|syssamplecode",
    "location": "(?:sampl(?:e|ing)|monster(?:name)?|obs|observation|monitoring|meet)?"
    f"(?:location|locatie|well|point|punt|peilbuis|boring|borehole|put|station|plaats)(?:{_NAMED}"
    f"|{_NUMBER})?",
    "number": f"(?:lab)?{_SAMPLE}{_NUMBER}|lab(?:sample|monster)?(?:{_NUMBER}|id|code)|analyse{_NUMBER}",
    "date": "(?:sampl(?:e|ing|ed)|collection|monster(?:name|neming)?|bemonsterings?|meet|begin)?"
    "(?:date|datum)(?:time|tijd|sampled|monstername|monsterneming|bemonstering)?|sampled(?:on)?"
    "|(?:meet)?ronde|round|campaign|jaar|year",
    "depth": "(?:sample|monster|filter|screen|top|bottom|start|end|upper|lower)?(?:depth|diepte|traject)"
    "(?:van|tot|from|to|top|bottom|traject|c?m(?:mv)?)?|van|tot|from|to|top|bottom|(?:boven"
    "|onder)kant(?:filter)?"
    f"|filter(?:{_NUMBER}|stelling)?",
    "analyte": f"{_ANALYTE}{_NAMED}?|(?:naam|omschrijving){_ANALYTE}",
    "cas": f"(?:parameter)?cas(?:{_NUMBER}|rn|code|registrynumber)?",
    "unit": f"(?:result|meet|reporting|report)?(?:units?|eenheid|eenheden|uom|dimensie){_NAMED}?"
    "|unitofmeasure(?:ment)?",
    "value": "(?:reported|measured|gemeten|gerapporteerde?|meet|analyse|analytical|numerieke|numeric"
    "|result|final|lab)?"
    "(?:values?|waarden?|results?|resulta(?:at|ten)|concentrati(?:on|e)|conc|gehalte|uitslag|meting"
    "|measurement)",
    "flag": "(?:lab|result|value|limiet|limit|detectie|voor)?"
    "(?:qualifiers?|qual|flag|vlag|teken|sign|symbool|symbol|operator|prefix|modifier|kwalificatie)",
    "detected": "detect(?:ed|flag)?|aangetoond|gedetecteerd",
    "limit": "(?:rapportage|detectie|bepalings|aantoonbaarheids)(?:grens|limiet)|lo[dqr]|m?[dr]l|rg|pql"
    "|(?:method)?(?:report(?:ing)?|detection|quanti(?:fic|t)ation)+limit|limitof(?:detection|reporting"
    "|quant[a-z]+)",
    "medium": f"{_SAMPLE}?(?:matrix|medium|compartiment|compartment){_NAMED}?",
    "kind": f"{_SAMPLE}?(?:type|soort)|(?:type|soort){_SAMPLE}|qctype|hoedanigheid{_NAMED}?|basis",
    "remark": "(?:analyse|result)?status|opmerking(?:en)?|remarks?|comments?|notes?|toelichting",
    "aside": "(?:streef|tussen|interventie|achtergrond|grens|toets|norm|signaal)waarden?|norm(?:en)?"
    "|gssd|index|limit"
    "|(?:target|intervention|background|limit|guideline|threshold)values?|risicogrens(?:waarde)?|risklimit"
    "|gestandaardiseerde?[a-z]*|standardi[sz]ed[a-z]*|(?:meet)?onzekerheid|uncertainty"
    "|gemiddelde?|mean|average|media+n|min(?:imum)?|max(?:imum)?|stdev|totaal|total",
    "other": "(?:project|rapport|report|opdracht|order|certificaat|certificate|werk|klant|validatie"
    "|start|ontvangst)"
    f"(?:{_NAMED}|{_NUMBER}|status|datum|date)?|(?:analyse|analysis)?(?:methode?|datum|date)|tijd|time"
    "|[xy](?:coord[a-z]*)?"
    f"|latitude|longitude|lab|laborator(?:ium|y)|barcode|accreditati(?:e|on)|q|(?:volg)?{_NUMBER}|id"
    "|gro(?:ep|up)",
}
_ROLE = re.compile("|".join(f"(?P<{role}>{pattern})" for role, pattern in _ROLES.items()))
_BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")


@lru_cache(maxsize=4096)
def role_of(cell: Cell) -> str | None:
    """What a column with this header holds, other than one analyte's results.

    >>> role_of("MONSTEROMSCHRIJVING"), role_of("Diepte (m-mv)"), role_of("CAS-nr."), role_of("benzeen")
    ('sample', 'depth', 'cas', None)
    """
    if not isinstance(cell, str):
        return None
    match = _ROLE.fullmatch(re.sub("[^a-z0-9]", "", _BRACKETED.sub("", plain(cell))))
    return match and match.lastgroup
