"""What a report holds besides organic contaminants."""

import re

from ..words import plain

_ELEMENTS = """
    aluminium aluminum antimoon antimony arseen arsenic barium beryllium boor borium boron cadmium calcium
    chroom chromium kobalt cobalt koper copper ijzer iron lood lead lithium magnesium mangaan manganese
    kwik mercury molybdeen molybdenum nikkel nickel kalium potassium seleen selenium silicium silicon
    zilver silver natrium sodium strontium telluur tellurium thallium tin titaan titanium uranium vanadium
    wolfraam zink zinc zwavel sulfur sulphur fosfor phosphorus stikstof nitrogen zuurstof oxygen al sb as
    ba be cd ca cr co cu fe pb li mg mn hg mo ni se si ag na sr tl sn ti zn cl br o2 co2
"""
_IONS = """
    ammonium ammoniak ammonia bicarbonaat bicarbonate waterstofcarbonaat carbonaat carbonate bromide
    chloride cyanide cyaniden cyanides fluoride nitraat nitrate nitriet nitrite fosfaat phosphate
    orthofosfaat orthophosphate sulfaat sulfate sulphate sulfide sulphide sulfiet thiocyanaat thiocyanate
    silicaat kjeldahl nh4 no2 no3 so4 po4 hco3 cn
"""
_BULK = """
    ph pe eh ec egv orp redox redoxpotentiaal zuurgraad geleidbaarheid geleidendheid geleidingsvermogen
    conductivity temperatuur temperature temp troebelheid turbidity alkaliniteit alkalinity hardheid
    hardness doc toc npoc czv bzv cod bod tds drogestof droogrest drymatter drysolids drooggewicht
    vochtgehalte moisture lutum clay klei gloeirest calciet asbest asbestos organischkoolstof
    organischekoolstof koolstoforganisch organiccarbon grondwaterstand waterhoogte waterlevel debiet pid
    gewichtartefacten aardvandeartefacten
"""
_NAMES = frozenset(f"{_ELEMENTS} {_IONS} {_BULK}".split())
_QUALIFIERS = re.compile(
    r"\([^()]*\)|\[[^\[\]]*\]|\b(?:totaal|total|vrije?|free|complex|opgelost|dissolved|na filtratie"
    r"|elektrische?"
    r"|electrical|gehalte|content|veld|field|anion|i{2,3}|vi|(?:als |as )?[nps]|cacl2|kcl|h2o)\b|\b[2-6] "
    r"?\+|\d+ ?°c"
)
_ORGANIC_MATTER = re.compile(
    "(?:org(?:anische?)?stof|humus|gloeiverlies|(?:soil)?organicmatter|lossonignition|loi|s?om"
    "|os)(?:gehalte|pct)?"
)


def _core(name: str) -> str:
    return re.sub("[^a-z0-9]", "", _QUALIFIERS.sub("", plain(name)))


def is_out_of_scope(name: str) -> bool:
    """
    >>> [is_out_of_scope(name) for name in ("Ijzer (2+)", "nitrate - N", "EC 20°C", "vinyl chloride", "Pb1")]
    [True, True, True, False, False]
    """
    return _core(name) in _NAMES


def is_organic_matter(name: str) -> bool:
    core = _core(name)
    # "som" is Dutch for a sum.
    return (
        core != "som"
        and bool(_ORGANIC_MATTER.fullmatch(core))
        and not re.search("koolstof|carbon", plain(name))
    )
