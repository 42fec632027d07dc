# The codes of SIKB0101 that screening needs, from SIKB's lists. The BRO uses them too.
# The parameters are in names/parameters.tsv. The quality codes are Aquo's, in formats/aquo.yaml.
units: {
  1: "%", 2: "% ds", 3: "% m/m", 7: "% w/w", 123: "% (m/m) ds", 13: µg/kg ds, 14: µg/l, 30: g/kg,
  31: g/kg ds, 32: g/kg prod, 33: g/l, 58: mg/kg, 59: mg/kg ds, 60: mg/l, 61: mg/m3, 77: ng/kg,
  78: ng/kg ds, 79: ng/l, 98: mg/kg prod, 131: µg/kg, 185: g/m3, 225: mg/g, 255: ng/g, 256: ng/ml,
  295: pg/l, 296: µg/m3, 324: pg/kg, 330: pg/g, 346: µg/ml, 354: ng/m3, 132: ppm, 227: mg/ml, 268: µg/mg,
  351: pg/ml, 201: g/kg, 8: °C, 17: µm, 18: µS/cm, 19: cm, 27: g, 37: kg, 44: l, 51: m2, 52: m3, 63: ml,
  66: mm, 74: mS/m, 75: mV, 115: m, 116: aantal, 118: graad, 119: dimensieloos, 174: dm, 187: ha, 204: km,
  214: l/min, 215: l/min, 229: min, 243: mS/cm, 258: NTU, 264: ton
  }
metres: {µm: 0.000001, um: 0.000001, mm: 0.001, cm: 0.01, dm: 0.1, m: 1, km: 1000}
# Other units that are no concentration. The BRO writes 1 for none.
physical_units: ["1", dimensieloos, aantal, graad, cel, ml, l, m2, m3, ha, g, kg, ton, min]

compartments: {
  1: grond, 2: grondwater, 3: afvalwater, 4: oppervlaktewater, 5: slib, 7: waterbodem, 8: bouwstof,
  10: drijflaag, 11: drinkwater, 16: lucht, 28: zuiveringsslib, 29: zand, 34: eluaat, 37: asfalt, 51: gas
  }
unstated_compartments: [null, 18, 99]
leaching_sample: 9

oil_conditions: {
  82: C6-C10, 83: C6-C10, 84: C8-C10, 85: C10-C12, 86: C10-C12, 87: C10-C16, 88: C10-C16, 89: C10-C19,
  90: C10-C20, 91: C10-C20, 92: C10-C40, 93: C10-C40, 94: C12-C14, 95: C12-C16, 96: C12-C16, 97: C12-C20,
  98: C12-C22, 99: C12-C22, 100: C14-C20, 101: C16-C20, 102: C16-C20, 103: C16-C21, 104: C16-C22,
  105: C16-C22, 106: C20-C24, 107: C20-C24, 108: C20-C26, 109: C20-C29, 110: C20-C40, 111: C20-C40,
  112: C21-C30, 113: C22-C30, 114: C22-C30, 115: C24-C28, 116: C24-C28, 117: C26-C34, 118: C28-C32,
  119: C28-C32, 120: C30-C35, 121: C30-C40, 122: C30-C40, 123: C32-C36, 124: C32-C36, 125: C34-C40,
  126: C35-C40, 127: C36-C40, 128: C36-C40, 442: C5-C6, 443: C6-C16, 444: C20-C27, 457: C14-C20,
  458: C20-C26, 459: C26-C34, 460: C34-C40, 461: C8-C10, 462: C16-C21, 463: C21-C30, 464: C30-C35,
  465: C35-C40, 466: C12-C14, 470: C10-C25, 471: C10-C25, 472: C17-C17, 473: C17-C17, 474: C20-C30,
  475: C20-C30, 476: C5-C8, 477: C5-C8, 478: C6-C16, 479: C6-C40, 480: C6-C40, 481: C6-C8, 482: C6-C8,
  489: C12-C20, 490: C21-C35, 491: C21-C35, 493: C5-C10, 494: C5-C10, 495: C6-C7, 496: C6-C7, 497: C7-C8,
  498: C7-C8, 499: C6-C35, 500: C6-C35, 674: C5-C6, 675: C10-C35, 747: C10-C20, 748: C20-C40, 761: C5-C40,
  833: C5-C35, 834: C5-C35, 835: C5-C40, 836: C2-C6, 837: C2-C6, 838: C5-C7, 839: C5-C7, 840: C5-C9,
  841: C5-C9, 842: C6-C12, 843: C6-C12, 844: C10-C14, 845: C10-C14, 846: C10-C15, 847: C10-C15,
  848: C15-C20, 849: C15-C20, 850: C21-C40, 851: C21-C40, 852: C25-C35, 853: C25-C35, 854: C25-C40,
  855: C25-C40, 856: C30-C36, 857: C30-C36, 885: C9-C9, 886: C9-C9, 887: C9-C9, 888: C10-C10, 889: C10-C10,
  890: C7-C10, 891: C7-C10, 892: C11-C12, 893: C10-C35, 894: C10-C19
  }
wet_condition: 367
# Dry, dissolved, after dilution and the like: the figure is still the substance's own concentration.
plain_conditions: [1, 8, 9, 297, 360, 361, 362, 363, 365, 366, 367, 374, 386, 976]
leaching_conditions: [
  21, 22, 23, 24, 25, 26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 44, 45, 46,
  47, 453, 454, 804, 805, 806, 807, 808, 809
  ]

rejected_judgment: 1
standardised_method: 3
weighted_sum_method: 41
concentration_quantities: [2720, 2725, 3983]
norm_fraction_quantity: 4937
# The 16 of the EPA and their sums, for which standard soil counts organic matter from 10 %.
pah_parameters: [
  247, 248, 299, 345, 346, 348, 351, 353, 518, 593, 746, 775, 777, 882, 1259, 1352, 1353, 1354, 1445, 1716,
  4584, 5068, 5814
  ]

# From the list KenmerkMonstername, with the answer that denies a layer.
product_layers: {7: zaklaag, 13: drijflaag}
answer_no: 2

# The role of a number in an element of this name.
roles:
  reportingLimit: REPORTING_LIMIT
  detectionLimit: REPORTING_LIMIT
  quantitationLimit: REPORTING_LIMIT
  recovery: QUALITY_CONTROL
  spread: QUALITY_CONTROL
  measurementUncertainty: QUALITY_CONTROL
  zScore: QUALITY_CONTROL
  drift: QUALITY_CONTROL
  statisticalParameter: QUALITY_CONTROL
  pos: DEPTH
  posList: DEPTH
  coordinates: DEPTH
  lowerCorner: DEPTH
  upperCorner: DEPTH
  weightedAsbestosContent: RESULT
  remarks: TEXT
  description: TEXT
  title: TEXT
  investigationConclusion: TEXT
  name: CODE
  identification: CODE
  lokaalID: CODE
  barcode: CODE
  version: CODE
