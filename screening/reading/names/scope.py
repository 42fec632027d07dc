"""What a report holds besides organic contaminants. Every word of a name must be understood."""

import re

from ..words import plain

_ELEMENTS = """
    aluminium aluminum antimoon antimony arseen arsenic barium beryllium bismut bismuth boor borium boron
    cadmium calcium chroom chromium kobalt cobalt koper copper ijzer iron lood lead lithium magnesium mangaan
    manganese kwik mercury molybdeen molybdenum nikkel nickel kalium potassium seleen selenium silicium
    silicon zilver silver natrium sodium strontium telluur tellurium thallium tin titaan titanium uranium
    vanadium wolfraam tungsten zink zinc zwavel sulfur sulphur fosfor phosphorus stikstof nitrogen zuurstof
    oxygen
"""
_SYMBOLS = """
    al sb as ba be bi cd ca cr co cu fe pb li mg mn hg mo ni se si ag na sr tl sn te ti zn cl br
    k p s n b v u w f o2 co2 h2s nh3 nh4 no2 no3 so4 po4 hco3 co3 cn caco3 sio2 p2o5 k2o fe2o3
"""
_IONS = """
    ammonium ammoniak ammonia bicarbonaat bicarbonate waterstofcarbonaat carbonaat carbonaten carbonate
    bromide bromaat chloride cyanide cyaniden cyanides fluoride jodide iodide nitraat nitrate nitriet nitrite
    fosfaat phosphate orthofosfaat orthophosphate sulfaat sulfate sulphate sulfide sulphide sulfiet
    thiocyanaat thiocyanate silicaat silica kjeldahl calciumcarbonaat kooldioxide
"""
_BULK = """
    ph pe eh ec egv orp redox redoxpotentiaal zuurgraad geleidbaarheid geleidendheid geleidingsvermogen
    conductivity temperatuur meettemperatuur temperature temp troebelheid turbidity alkaliniteit alkalinity
    hardheid hardness doc toc tic npoc czv bzv bzv5 cod bod bod5 tds tss drogestof drogestofgehalte droogrest
    drooggewicht vochtgehalte vocht moisture lutum lutumgehalte clay klei silt zand sand grind gloeirest
    calciet asbest asbestos chrysotiel amosiet crocidoliet serpentijn amfibool grondwaterstand gws waterstand
    waterhoogte waterlevel stijghoogte debiet pid artefacten artefact zuurstofverbruik zuurstofgehalte
    korrelgrootte korrelfractie korrelgroottefractie zeeffractie voorbehandeling monstervoorbehandeling
    voorbewerking ontsluiting koningswater destructie malen homogeniseren mengen inweeg kaakbreker saliniteit
    zandfractie asbestconcentratie zuurstofverzadiging steekmonster aangeleverd samenstellen verkleinen coli
    voorpompvolume voorpompdebiet voorpomptijd afpompvolume afpompdebiet egv1 egv2 egv3
"""
_HEADS = frozenset(f"{_ELEMENTS} {_SYMBOLS} {_IONS} {_BULK}".split())
_PHRASES = re.compile(
    r"\b(?:droge stof|dry (?:matter|solids|weight)|water level|(?:an)?organische? ?(?:koolstof|stikstof)"
    r"|koolstof,? ?(?:an)?organisch|(?:in)?organic ?carbon|(?:dissolved|suspended) solids|zwevende? stof"
    r"|onopgeloste (?:stoffen|bestanddelen)|(?:bio)?chemical oxygen demand|(?:grain|particle) size)\b"
    r"|\b(?:min(?:erale|\.)? delen|fractie|fraction)(?= ?[<>]? ?[\d.,]+(?: ?- ?[\d.,]+)? ?[μum]m\b)"
)
_QUALIFIER_WORDS = """
    totaal totale total tot som vrij vrije free complex opgelost opgeloste dissolved filtratie filtered
    gefiltreerd elektrisch elektrische electrical specific gehalte content veld field lab situ in anion ii
    iii iv vi als en cacl2 kcl h2o ortho bij at van de vd volgens vlgs conform bodem grond water gewicht aard
    monster chemisch biochemisch tweewaardig driewaardig zeswaardig hexavalent anorganisch elementair
    uitwisselbaar uitloogbaar gewogen gemeten hechtgebonden niet concentratie ondergrens bovengrens cryogeen
    mengmonster meting waarde potential icp aes ms ds ntu mv ec20 ec25 bkp gravimetrisch laser pipetmethode
    sedigraaf soort massa fias fims mathematisch epa dmv asrest spleet verdeler escherichia
"""
_QUALIFIERS = frozenset(_QUALIFIER_WORDS.split())
_FIGURES = re.compile(
    r"\d+ ?(?:°|o|graden )? ?c\b|\(2[05]\)|\b[2-6] ?\+|(?<=[a-z])[2-6]\+|\bl/?s ?\d+|over \d+ dag(?:en)?"
    r"|[\d.,]+(?: ?- ?[\d.,]+)? ?[μum]m\b|\b(?:nen|iso|as|ap)[ -]?\d{2,5}\b"
    r"|\b[μumn]?[gs]/(?:l|kg|c?m)\b|\bm/m\b"
)
_ASIDES = re.compile(
    r"niet[ -]vluchtig|\b[mt]\.b\.v\.?|\bm ?- ?(?:mv|bkp)\b|\b\d+ ?(?:kg|monsters)\b|(?<=bzv)-5"
)
_ORGANIC_MATTER = re.compile(
    r"\b(?:org(?:anische?|\.)? ?stof(?:gehalte)?|humus(?:gehalte)?|gloeiverlies|(?:soil )?organic ?matter"
    r"|loss ?on ?ignition|loi|om|os)(?![a-z])"
)
_IGNITION = re.compile(rf"{_ORGANIC_MATTER.pattern}(?:[ (]*\d{{3,4}}(?![\d ]*(?:°|o|graden)? ?c))?")
_BESIDE_ORGANIC_MATTER = frozenset(
    {"gehalte", "content", "pct", "ds", "vd", "van", "de", "bij", "at", "c", "m", "bodem", "grond", "totaal"}
    | {"som", "gec", "gecorrigeerd", "voor", "lutum", "methode", "gloeiverliesmethode", "oc", "graden", "w"}
)
_IGNITION_C = range(400, 651)
"""Above this, carbonates and clay lose weight as well."""

_FLOATING_LAYER = re.compile(
    r"(?<!bacterie)(?:drijf|zak|zink|product|olie)[ -]?la(?:ag|gen)|olie[ -]?film|\b[ld]?-?napl|\bsheen\b"
    r"|\b(?:puur|pure|vrij|free)[ -]?(?:phase|produ[ck]t)|floating (?:layer|product|oil)|oil (?:film|layer)"
    r"|product ?(?:thickness|dikte|layer)|dikte product|non[ -]?aqueous phase"
)
_NO_LAYER = re.compile(
    r"waterstand|stijghoogte|water level|onderzoek"
    r"|(?<!/)\b(?:geen|niet|nee|zonder|afwezig|no|not|none|without|absent|(?<![.,])0 ?[cm]m)\b"
)
_STANDARD = r"(?:surr(?:ogate|ogaat)?\.?|istd|int(?:ernal|erne|\.) ?(?:standaa?rd|standard|std\.?))"
_QUALITY_CONTROL = re.compile(
    rf"[(\[](?:{_STANDARD}|sur)[)\]]|^{_STANDARD}(?![a-z])|(?:[,-] ?| as | als ){_STANDARD}$| surr(?:ogate)?$"
    r"|(?:^|[ (\[])13c\d{0,2}[-\])]|[a-z]-13c\d{0,2}\b|^13c\d{0,2} |terphenyl[ -]+d14"
    r"|^(?:4-bro(?:mo|om)fluoro?benze(?:ne|en)|dibro(?:mo|om)fluoro?metha(?:ne|an))$"
)


def _words(text: str) -> list[str]:
    return re.findall(r"[^\W_]+", text)


def is_out_of_scope(name: str) -> bool:
    """Tell whether the name is that of a metal, an ion, a field reading or a step of pretreatment.

    >>> [is_out_of_scope(name) for name in ("Ijzer (2+)", "nitrate - N", "tin (tributyl)", "EC (10-12)")]
    [True, True, False, False]
    """
    if "Mo" not in name and re.search(r"\bmo\b", plain(name)) and "molyb" not in plain(name):
        return False  # MO is mineral oil
    # Asked after is_organic_matter, so a loss on ignition here is one at another temperature.
    text, phrases = _PHRASES.subn(" ", _ASIDES.sub(" ", plain(name)))
    text, ignitions = _IGNITION.subn(" ", text)
    words = set(_words(_FIGURES.sub(" ", text)))
    # "na" and "as" are also plain words, which make no name of "na filtratie".
    heads = words & _HEADS - ({"na", "as"} if not re.match("(?:Na|As|NA|AS)\\b|..$", name) else set())
    return bool(phrases or ignitions or heads) and words <= _HEADS | _QUALIFIERS


def is_organic_matter(name: str) -> bool:
    """Tell whether the name is that of organic matter, or of loss on ignition at about 550 °C."""
    text, found = _ORGANIC_MATTER.subn(" ", re.sub(r"\b(?:nen|iso)[ -]?\d+", "", plain(name)))
    words = re.findall(r"[^\W\d_]+|\d+", text)
    return (
        bool(found)
        and not text.startswith("lutum")
        and all(int(w) in _IGNITION_C if w.isdecimal() else w in _BESIDE_ORGANIC_MATTER for w in words)
    )


def is_floating_layer(name: str) -> bool:
    """Tell whether the text names a layer of pure product, and does not deny it."""
    text = plain(name)
    return bool(_FLOATING_LAYER.search(text)) and not _NO_LAYER.search(text)


def is_quality_control(name: str) -> bool:
    """Tell whether the name marks a surrogate or an internal standard."""
    return bool(_QUALITY_CONTROL.search(plain(name)))
