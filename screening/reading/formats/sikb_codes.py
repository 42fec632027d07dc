"""The codes of SIKB0101 that screening needs. Those of substances are in the register."""


def _codes(text: str) -> dict[int, str]:
    pairs = (item.split(maxsplit=1) for item in text.split(","))
    return {int(code): meaning.strip() for code, meaning in pairs}


UNITS = _codes(
    """
    1 %, 2 % ds, 3 % m/m, 7 % w/w, 123 % (m/m) ds, 13 µg/kg ds, 14 µg/l, 30 g/kg, 31 g/kg ds,
    32 g/kg prod, 33 g/l, 58 mg/kg, 59 mg/kg ds, 60 mg/l, 61 mg/m3, 77 ng/kg, 78 ng/kg ds, 79 ng/l,
    98 mg/kg prod, 131 µg/kg, 185 g/m3, 225 mg/g, 255 ng/g, 256 ng/ml, 295 pg/l, 296 µg/m3, 324 pg/kg,
    330 pg/g, 346 µg/ml, 354 ng/m3
    """
)
COMPARTMENTS = _codes(
    """
    1 grond, 2 grondwater, 3 afvalwater, 4 oppervlaktewater, 5 slib, 7 waterbodem, 8 bouwstof,
    11 drinkwater, 16 lucht, 28 zuiveringsslib, 29 zand, 34 eluaat, 37 asfalt, 51 gas
    """
)
UNSTATED_COMPARTMENTS = (None, 18, 99)
PARAMETERS = _codes(
    """284 aluminium, 288 ammoniak, 289 ammonium, 301 antimoon, 310 arseen, 313 asbest, 333 barium,
    362 beryllium, 374 waterstofcarbonaat, 386 boor, 391 bromide, 441 cadmium, 443 calciet, 447 calcium,
    464 carbonaat, 508 chloride, 516 chroom (zeswaardig), 517 chroom, 527 kobalt, 536 cyanide,
    537 cyanide-vrij, 692 droge stof, 831 gloeirest, 835 gloeiverlies, 836 gloeiverlies (1050 °c),
    879 ijzer, 920 kalium, 971 koper, 1097 kwik, 1115 lithium, 1116 lood, 1125 magnesium, 1128 mangaan,
    1243 molybdeen, 1262 natrium, 1267 nikkel, 1270 nitraat, 1273 nitriet, 1318 koolstof organisch,
    1319 organisch stof, 1334 fosfaat, 1398 zuurgraad, 1456 redoxpotentiaal, 1476 seleen, 1479 silicium,
    1496 stikstof totaal, 1501 strontium, 1508 sulfaat, 1511 sulfide, 1513 sulfiet, 1520 tellurium,
    1522 temperatuur, 1553 thallium, 1556 thiocyanaat (anion), 1564 tin, 1565 titaan, 1637 uranium,
    1642 vanadium, 1685 wolfraam, 1692 zilver, 1693 zink, 1701 zuurstof, 1703 zwavel (s6),
    1853 fluoride, 2031 troebelheid, 2595 cyanide-complex, 3152 aluminium (driewaardig), 3300 debiet,
    3510 chroom (driewaardig), 3548 geleidendheid, 3680 hardheid, 3757 ijzer (tweewaardig),
    4188 fosfor totaal, 4625 zwavel totaal, 4724 waterhoogte, 5169 PID, 6368 ijzer (driewaardig)"""
)
"""Those outside the register that most reports have."""
OIL_PARAMETERS = _codes(
    """1203 C10-C12, 1204 C10-C16, 1205 C10-C20, 1206 C10-C25, 1207 C10-C40, 1208 C12-C14, 1209 C12-C16,
    1210 C12-C22, 1211 C14-C20, 1212 C16-C20, 1213 C16-C22, 1215 C2-C6, 1216 C20-C24, 1217 C20-C26,
    1218 C20-C30, 1219 C22-C30, 1220 C24-C28, 1221 C25-C40, 1222 C26-C34, 1223 C28-C32, 1224 C30-C36,
    1225 C30-C40, 1226 C32-C36, 1227 C34-C40, 1228 C36-C40, 1229 C5-C8, 1230 C5-C9, 1231 C6-C10,
    1232 C6-C12, 1233 C6-C16, 1234 C6-C40, 1235 C6-C8, 1236 C8-C10, 1237 C8-C12, 1238 C9-C15,
    2096 C10-C14, 2097 C12-C20, 2098 C13-C23, 2099 C19-C36, 2100 C21-C40, 2101 C23-C30, 2102 C8-C13,
    2103 C8-C18, 2104 C9-C24, 2326 C4-C12, 2344 C5-C6, 2417 C15-C28, 2418 C29-C36, 2419 C6-C9,
    2459 C10-C12, 2460 C12-C14, 2579 C16-C21, 2580 C21-C30, 2581 C30-C35, 2582 C35-C40, 2598 C10-C15,
    2599 C15-C20, 2600 C20-C40, 2601 C25-C35, 2602 C7-C12, 2620 C21-C35, 2638 C9-C16, 2657 C5-C10,
    2658 C10-C19, 2659 C19-C40"""
)
OIL_CONDITIONS = _codes(
    """82 C6-C10, 83 C6-C10, 84 C8-C10, 85 C10-C12, 86 C10-C12, 87 C10-C16, 88 C10-C16, 89 C10-C19,
    90 C10-C20, 91 C10-C20, 92 C10-C40, 93 C10-C40, 94 C12-C14, 95 C12-C16, 96 C12-C16, 97 C12-C20,
    98 C12-C22, 99 C12-C22, 100 C14-C20, 101 C16-C20, 102 C16-C20, 103 C16-C21, 104 C16-C22,
    105 C16-C22, 106 C20-C24, 107 C20-C24, 108 C20-C26, 109 C20-C29, 110 C20-C40, 111 C20-C40,
    112 C21-C30, 113 C22-C30, 114 C22-C30, 115 C24-C28, 116 C24-C28, 117 C26-C34, 118 C28-C32,
    119 C28-C32, 120 C30-C35, 121 C30-C40, 122 C30-C40, 123 C32-C36, 124 C32-C36, 125 C34-C40,
    126 C35-C40, 127 C36-C40, 128 C36-C40, 442 C5-C6, 443 C6-C16, 444 C20-C27, 457 C14-C20, 458 C20-C26,
    459 C26-C34, 460 C34-C40, 461 C8-C10, 462 C16-C21, 463 C21-C30, 464 C30-C35, 465 C35-C40,
    466 C12-C14, 470 C10-C25, 471 C10-C25, 472 C17-C17, 473 C17-C17, 474 C20-C30, 475 C20-C30,
    476 C5-C8, 477 C5-C8, 478 C6-C16, 479 C6-C40, 480 C6-C40, 481 C6-C8, 482 C6-C8, 489 C12-C20,
    490 C21-C35, 491 C21-C35, 493 C5-C10, 494 C5-C10, 495 C6-C7, 496 C6-C7, 497 C7-C8, 498 C7-C8,
    499 C6-C35, 500 C6-C35, 674 C5-C6, 675 C10-C35, 747 C10-C20, 748 C20-C40, 761 C5-C40, 833 C5-C35,
    834 C5-C35, 835 C5-C40, 836 C2-C6, 837 C2-C6, 838 C5-C7, 839 C5-C7, 840 C5-C9, 841 C5-C9,
    842 C6-C12, 843 C6-C12, 844 C10-C14, 845 C10-C14, 846 C10-C15, 847 C10-C15, 848 C15-C20,
    849 C15-C20, 850 C21-C40, 851 C21-C40, 852 C25-C35, 853 C25-C35, 854 C25-C40, 855 C25-C40,
    856 C30-C36, 857 C30-C36, 885 C9-C9, 886 C9-C9, 887 C9-C9, 888 C10-C10, 889 C10-C10, 890 C7-C10,
    891 C7-C10, 892 C11-C12, 893 C10-C35, 894 C10-C19"""
)
DRY_CONDITION = 1
WET_CONDITION = 367
PLAIN_CONDITIONS = (None, DRY_CONDITION, 8, 9, WET_CONDITION)
LEACHING_CONDITIONS = frozenset({*range(21, 48), 804, 807})
LEACHING_SAMPLE = 9
FAILED_QUALITIES = frozenset({50, *range(70, 83), 99})
"""Not plausible, rejected, or missing."""
