# Groundwater and tap water by site, in µg/l and to at most five figures. For each figure in groundwater, `found` lists
# the detections at the tap, and `below` the detection limits at which nothing was found. `kwr_peak` is KWR's prediction.
source: KWR Water Research Institute, validation data in the repository KWR-Water/pipepermcalc (MIT licence)
sites:
  1:
    temperature_c: 14
    groundwater:
      - {substance: cis-1-2-dichloroethene, ug_l: 302, kwr_peak: 4.1032, found: [0.87857]}
      - {substance: tetrachloroethene, ug_l: 132, kwr_peak: 1.7497, found: [0.24429]}
      - {substance: trichloroethene, ug_l: 28, kwr_peak: 0.39556, found: [0.12643]}
  2:
    temperature_c: 10
    groundwater:
      - {substance: 1-2-dichloroethene, ug_l: 74, kwr_peak: 0.26835, below: [0.05]}
      - {substance: tetrachloroethene, ug_l: 570, kwr_peak: 6.1065, found: [1.5]}
      - {substance: vinyl-chloride, ug_l: 97, kwr_peak: 1.212, below: [0.05]}
  3:
    temperature_c: 10
    groundwater:
      - {substance: cis-1-2-dichloroethene, ug_l: 2743.1, kwr_peak: 27.951, below: [0.05, 0.05, 0.05, 0.05]}
      - {substance: cis-1-2-dichloroethene, ug_l: 6857.3, kwr_peak: 70.633, below: [0.05, 0.05, 0.05]}
      - {substance: tetrachloroethene, ug_l: 2861.6, kwr_peak: 31.376, found: [13.683, 7.7867, 0.5125, 0.15]}
      - {substance: tetrachloroethene, ug_l: 7144.6, kwr_peak: 81.812, found: [1.07, 0.2], below: [0.05]}
  4:
    temperature_c: 10
    groundwater:
      - {substance: benzene, ug_l: 8.745, kwr_peak: 0.20854, below: [0.05]}
      - {substance: ethylbenzene, ug_l: 604.25, kwr_peak: 16.957, below: [0.05]}
      - {substance: naphthalene, ug_l: 149.53, kwr_peak: 3.1218, below: [0.05]}
      - {substance: toluene, ug_l: 47.275, kwr_peak: 1.2883, below: [0.05]}
      - {substance: xylenes, ug_l: 2638, kwr_peak: 74.756, below: [0.05]}
  5:
    temperature_c: 14
    groundwater:
      - {substance: benzene, ug_l: 1.75, kwr_peak: 0.048817, below: [0.05]}
  6:
    temperature_c: 14
    groundwater:
      - {substance: ethylbenzene, ug_l: 125, kwr_peak: 4.1599, below: [0.05]}
      - {substance: naphthalene, ug_l: 13, kwr_peak: 0.32469, below: [0.05]}
      - {substance: toluene, ug_l: 1.1, kwr_peak: 0.035423, below: [0.05]}
      - {substance: xylenes, ug_l: 255.1, kwr_peak: 8.4993, below: [0.05]}
  7:
    temperature_c: 12
    groundwater:
      - {substance: tetrachloroethene, ug_l: 27000, kwr_peak: 421.76, found: [47]}
  8:
    temperature_c: 18
    groundwater:
      - {substance: benzene, ug_l: 14, kwr_peak: 0.45488, found: [0.4]}
  9:
    temperature_c: 12
    groundwater:
      - {substance: naphthalene, ug_l: 84, kwr_peak: 1.9196, below: [0.02]}
      - {substance: phenanthrene, ug_l: 1700, kwr_peak: 397.15, found: [18]}
      - {substance: vinyl-chloride, ug_l: 11, kwr_peak: 0.15288, below: [0.2]}
  10:
    temperature_c: 12
    groundwater:
      - {substance: benzene, ug_l: 2400, kwr_peak: 62.025, below: [0.02]}
  11:
    temperature_c: 12
    groundwater:
      - {substance: benzene, ug_l: 230, kwr_peak: 5.9362, below: [0.02]}
      - {substance: xylenes, ug_l: 4300, kwr_peak: 134.4, below: [0.02]}
  12:
    temperature_c: 12
    groundwater:
      - {substance: benzene, ug_l: 98, kwr_peak: 2.5291, below: [0.02]}
      - {substance: ethylbenzene, ug_l: 17000, kwr_peak: 589.41, below: [0.02]}
      - {substance: naphthalene, ug_l: 11000, kwr_peak: 380.05, below: [0.02]}
      - {substance: naphthalene, ug_l: 1200, kwr_peak: 28.607, below: [0.02]}
      - {substance: naphthalene, ug_l: 180, kwr_peak: 4.1285, below: [0.02]}
      - {substance: naphthalene, ug_l: 190, kwr_peak: 4.3595, below: [0.02]}
  13:
    temperature_c: 12
    groundwater:
      - {substance: naphthalene, ug_l: 7100, kwr_peak: 211.63, below: [0.02]}
  14:
    temperature_c: 12
    groundwater:
      - {substance: naphthalene, ug_l: 2500, kwr_peak: 62.605, below: [0.02]}
  15:
    temperature_c: 12
    groundwater:
      - {substance: naphthalene, ug_l: 370, kwr_peak: 8.5476, below: [0.02]}
      - {substance: xylenes, ug_l: 220, kwr_peak: 6.7165, below: [0.02]}
  16:
    temperature_c: 12
    groundwater:
      - {substance: naphthalene, ug_l: 93, kwr_peak: 2.126, below: [0.02]}
  17:
    temperature_c: 12
    groundwater:
      - {substance: naphthalene, ug_l: 74, kwr_peak: 1.6905, below: [0.02]}
  18:
    temperature_c: 12
    groundwater:
      - {substance: naphthalene, ug_l: 70, kwr_peak: 1.5989, below: [0.02]}
  19:
    temperature_c: 12
    groundwater:
      - {substance: naphthalene, ug_l: 40, kwr_peak: 0.91259, below: [0.02]}
  20:
    temperature_c: 12
    groundwater:
      - {substance: tetrachloroethene, ug_l: 920, kwr_peak: 11.035, below: [0.02]}
      - {substance: vinyl-chloride, ug_l: 2700, kwr_peak: 38.01, below: [0.2]}
      - {substance: xylenes, ug_l: 10000, kwr_peak: 322.98, below: [0.02]}
  21:
    temperature_c: 12
    groundwater:
      - {substance: tetrachloroethene, ug_l: 260, kwr_peak: 3.0978, below: [0.02]}
      - {substance: xylenes, ug_l: 570, kwr_peak: 17.437, below: [0.02]}
  22:
    temperature_c: 12
    groundwater:
      - {substance: xylenes, ug_l: 1600, kwr_peak: 49.237, below: [0.02]}
  23:
    temperature_c: 12
    groundwater:
      - {substance: xylenes, ug_l: 690, kwr_peak: 21.122, below: [0.02]}
  24:
    temperature_c: 12
    groundwater:
      - {substance: xylenes, ug_l: 590, kwr_peak: 18.051, below: [0.02]}
