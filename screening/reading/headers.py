"""What the header of a column says that it holds, in Dutch and English."""

import re
from enum import StrEnum, auto
from functools import lru_cache

from ...tabular import Cell
from ..account import Role
from .words import plain


class Header(StrEnum):
    """What a header says that its column, or its row, holds."""

    SAMPLE = auto()
    LOCATION = auto()
    NUMBER = auto()
    """The laboratory's number for a sample."""
    DATE = auto()
    DEPTH = auto()
    ANALYTE = auto()
    CAS = auto()
    UNIT = auto()
    VALUE = auto()
    FLAG = auto()
    DETECTED = auto()
    LIMIT = auto()
    LIMIT_UNIT = auto()
    MEDIUM = auto()
    KIND = auto()
    """Free text about the sample or the result. It never sets a medium."""
    REMARK = auto()
    NORM = auto()
    STANDARDISED = auto()
    STATISTIC = auto()
    QUALITY_CONTROL = auto()
    CODE = auto()
    """Of an analyte, a method or a unit, or a place in an order."""
    OTHER = auto()
    """The project, the laboratory, coordinates and the like."""


ROLE_OF_HEADER: dict[Header, Role] = {
    **dict.fromkeys((Header.SAMPLE, Header.LOCATION, Header.NUMBER, Header.CAS, Header.CODE), Role.CODE),
    **dict.fromkeys((Header.ANALYTE, Header.MEDIUM, Header.OTHER), Role.CODE),
    **dict.fromkeys((Header.UNIT, Header.LIMIT_UNIT, Header.FLAG, Header.DETECTED), Role.CODE),
    **dict.fromkeys((Header.KIND, Header.REMARK), Role.TEXT),
    Header.DATE: Role.DATE,
    Header.DEPTH: Role.DEPTH,
    Header.VALUE: Role.RESULT,
    Header.LIMIT: Role.REPORTING_LIMIT,
    Header.NORM: Role.NORM,
    Header.STANDARDISED: Role.STANDARDISED,
    Header.STATISTIC: Role.STATISTIC,
    Header.QUALITY_CONTROL: Role.QUALITY_CONTROL,
}
"""The role of the numbers under each header."""

_SAMPLE = "(?:(?:analyse|meng|deel|water|grond|grondwater|veld|field|client|klant|uw)?(?:monsters?|samples?))"
_NUMBER = "(?:nr|no|num|nummer|number)"
_WORDED = "(?:naam|name|omschrijving|oms|beschrijving|description|desc)"
_NAMED = f"(?:{_WORDED}|code|id|identificatie|identifier)"
_CODED = f"(?:code|id|{_NUMBER})"
_ANALYTE = (
    "(?:parameters?|param|analy[ts]es?|analysis|analiet|analyt|stof(?:fen)?|substances?|component(?:en|s)?"
    "|compounds?|verbinding|chemical|chem|contaminant|pollutant|verontreiniging|determinand|bepaling"
    "|constituent|characteristic)"
)
_UNIT = "(?:units?|eenheid|eenheden|uom|dimensie)"
_LIMIT = (
    "(?:(?:rapportage|rapport|rap|detectie|det|bepalings|aantoonbaarheids|kwantificerings|onder)(?:grens|limiet)"
    "|l?lo[dqr]|m?[dr]l|rg|[pem]ql|(?:method|lower|lab)?(?:report(?:ing)?|detection|quanti(?:fic|t)ation)+limit"
    "|limitof(?:detection|reporting|quanti(?:fic|t)ation))"
)
_VALUE = (
    "(?:values?|waarden?|results?|resulta(?:at|ten)|concentrati(?:on|e)|conc|gehalte|uitslag|uitkomst|meting"
    "|measurement)"
)
_STEP = "(?:analy[sz]ed?|analysis|rapport(?:age)?|report|start|ontvangst|received?|opdracht|prep|extractie)"
# The first that fits counts.
_PATTERNS = {
    Header.SAMPLE: f"{_SAMPLE}(?:{_NAMED}|aanduiding|referentie|reference|ref|label|kenmerk)?"
    f"|(?:naam|omschrijving|code){_SAMPLE}|uwreferentie|syssamplecode|fieldid",
    Header.LOCATION: "(?:sampl(?:e|ing)|monster(?:name)?|obs|observation|monitoring|meet|boor|waarnemings)?"
    f"(?:location|locatie|well|point|punt|peilbuis|boring|borehole|put|station|plaats)(?:{_NAMED}|{_NUMBER})?",
    Header.NUMBER: f"(?:lab)?{_SAMPLE}{_NUMBER}|lab(?:sample|monster)?{_CODED}|analyse{_NUMBER}",
    Header.DATE: "(?:sampl(?:e|ing|ed)|collection|monster(?:name|neming)?|bemonsterings?|meet|begin"
    "|veldwerk)?(?:date|datum)(?:time|tijd|sampled|collected|monstername|monsterneming|bemonstering)?|sampled(?:on)?"
    "|(?:meet)?ronde|round|campaign|jaar|year",
    Header.DEPTH: "(?:sample|monster|filter|screen|top|bottom|start|end|upper|lower|begin|eind)?"
    "(?:depth|diepte|traject)(?:van|tot|from|to|top|bottom|traject|c?m(?:mv)?)?|van|tot|from|to|top|bottom"
    f"|(?:boven|onder)kant(?:filter)?|filter(?:{_NUMBER}|stelling)?",
    Header.CAS: f"(?:parameter)?cas(?:{_NUMBER}|rn|code|registrynumber)?",
    Header.CODE: f"(?:sikb|aquo)(?:0101)?(?:{_ANALYTE})?{_CODED}?(?:{_ANALYTE})?"
    f"|(?:{_ANALYTE}|(?:analyse|analysis)?methode?|test|pakket|artikel|{_UNIT}|batch|record|regel|row|result)"
    f"{_CODED}|(?:sorteer)?volgorde|sort(?:order|key|ering)?",
    Header.ANALYTE: f"{_ANALYTE}{_NAMED}?|(?:naam|omschrijving){_ANALYTE}",
    Header.LIMIT_UNIT: f"(?:{_LIMIT}|limit|limiet){_UNIT}|{_UNIT}(?:of|van)?{_LIMIT}",
    Header.UNIT: f"(?:result|resultaat|meet|reporting|report|value|concentration)?{_UNIT}{_NAMED}?"
    "|unitofmeasure(?:ment)?",
    Header.VALUE: "(?:reported|measured|gemeten|gerapporteerde?|meet|analyse|analytical|numerieke|numeric"
    f"|result|final|lab|test)?{_VALUE}",
    Header.FLAG: "(?:lab|result|value|limiet|limit|detectie|voor)?"
    "(?:qualifiers?|qual|flag|vlag|teken|sign|symbool|symbol|operator|prefix|modifier|kwalificatie)"
    "|(?:result)?(?:detection|detectie)(?:condition|conditie)(?:text)?",
    Header.DETECTED: "detect(?:ed|flag)?|aangetoond|gedetecteerd",
    Header.LIMIT: f"{_LIMIT}(?:value|waarde)?",
    Header.MEDIUM: f"{_SAMPLE}?(?:matrix|medium|media|compartiment|compartment)(?:{_NAMED}|type)?",
    Header.KIND: f"{_SAMPLE}?(?:type|soort)|(?:type|soort){_SAMPLE}|qctype|hoedanigheid{_NAMED}?|basis"
    "|(?:grond|bodem|soil)(?:soort|type)",
    Header.REMARK: "(?:analyse|result|resultaat|lab|validatie|validation)?"
    "(?:status|opmerking(?:en)?|remarks?|comments?|notes?|toelichting)|commentaar|opm|notitie|bijzonderheden"
    "|voetnoot|footnote",
    Header.NORM: "(?:streef|tussen|interventie|achtergrond|grens|toets|toetsings|norm|signaal|signalerings"
    "|drempel|actie|referentie)waarden?|norm(?:en)?|limit|risicogrens(?:waarde)?|risklimit|mcl|guideline"
    "|(?:target|intervention|background|limit|guideline|threshold|screening|action)(?:value|level)s?",
    Header.STANDARDISED: "gssd|(?:bodem)?index|gestandaardiseerde?[a-z]*|standardi[sz]ed[a-z]*"
    "|(?:waarde|gehalte)?standaardbodem",
    Header.STATISTIC: "gemiddelde?|mean|average|media+n|min(?:imum)?|max(?:imum)?|stdev|totaal|total",
    Header.QUALITY_CONTROL: "(?:meet)?onzekerheid|(?:measurement)?uncertainty|(?:spike|surrogate)?recovery"
    "|terugvinding|verdunning(?:sfactor)?|dilution(?:factor)?|df|rsd|rpd",
    Header.OTHER: "(?:project|rapport|report|opdracht|order|certificaat|certificate|werk|klant|validatie"
    f"|start|ontvangst)(?:{_NAMED}|{_NUMBER}|status|datum|date)?|(?:analyse|analysis|analytical)?methode?"
    f"|{_STEP}(?:datum|date)|(?:datum|date){_STEP}|tijd|time|(?:rd)?[xy](?:coord[a-z]*|rd)?|easting|northing"
    f"|latitude|longitude|lab|laborator(?:ium|y)|barcode|accreditati(?:e|on)|q|(?:volg)?{_NUMBER}|id"
    "|(?:parameter|stof|analyte)?gro(?:ep|up)|opdrachtgever|client|monsternemer|sampler|pakket|techniek",
}
_HEADER = re.compile("|".join(f"(?P<{header}>{pattern})" for header, pattern in _PATTERNS.items()))
_BRACKETED = re.compile(r"\([^()]*\)|\[[^\[\]]*\]")


@lru_cache(maxsize=4096)
def role_of(cell: Cell) -> Header | None:
    """What a column with this header holds, other than one analyte's results.

    >>> [role_of(text).value for text in ("MONSTEROMSCHRIJVING", "Diepte (m-mv)", "CAS-nr.", "SIKB-id")]
    ['sample', 'depth', 'cas', 'code']
    >>> role_of("benzeen")
    """
    if not isinstance(cell, str):
        return None
    match = _HEADER.fullmatch(re.sub("[^a-z0-9]", "", _BRACKETED.sub("", plain(cell))))
    return Header(match.lastgroup) if match else None
