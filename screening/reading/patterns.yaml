# Regular expressions for the words in laboratory files, most of them in lower case and without accents.
# Each is a list of alternatives. A {name} stands for an earlier one of the same section, without brackets.

# What a matrix field, a label or a sample's name says was sampled.
media:
  open_air:
    - '(?:binnen|buiten|kruipruimte|omgevings) ?lucht|(?:indoor|outdoor|ambient) ?(?:air|gas|vapou?r)'
  room: ['kamer\b|keuken|kelder|kruipruimte|meterkast|kantoor|room\b|basement|crawl ?space']
  filler:
    - 'as|ap|\d+|(?:meng|analyse)?monsters?|samples?|analys[ei]s?|onderzoek|resultaten|results?|l|s|ls|van'
    - 'of'
  leaching:
    - '(?<![a-z])(?:tclp|splp|stlc|leach(?:ate|ing|able)|(?:epa|sw|sw-?846)[ -]?131[12]\b)|uitlo+g|elua+t'
    - '(?:kolom|schud|cascade|diffusie)[ -]?(?:proef|test)'
  groundwater: ['\b(?:gro[u]?nd ?water|gw|wg)(?:monsters?)?\b']
  water: ['\b(?:water|aqueous)(?:monsters?)?\b']
  soil: ['\b(?:(?:boven|onder)?grond|bodem|soil|so|bs|zand|klei|veen|leem|sand|clay|peat)(?:monsters?)?\b']
  tap:
    - 'kraan\b|\b(?:kraan|tap|leiding|drink|drinking) ?water(?:monsters?)?\b(?! (?:pipe|main|leiding))'
    - '\btap(?:punt)?\b|faucet|\bstagnati|\bstilstand|standstill|first draw'
  well: ['\b(?:pb|mw|peilbuis|peilfilter|well)(?![a-z])']
  flushing: ['(?:door|ge|doorge)spoel\w*|spoelen\b|door(?:ge)?stro+m\w*|flush\w*']
  standing: ['stilsta\w+|stagn\w+|standstill|first draw']
  denied: ['\b(?:voor|zonder|niet|geen|before|without|not?|pre)[ -](?:het )?(?:{flushing}|{standing})']
  after_standstill: ['\b(?:{standing})']
  after_flushing: ['\b(?:{flushing})']
  # What a text names as a whole, without its spaces and fillers; one for each member of Elsewhere.
  named_tap_water: ['(?:drink|kraan|leiding|tap|drinking|potable|mains)water|dw']
  named_soil_air: ['(?:lucht|gas|air)?(?:(?:bodem|grond)(?:lucht|gas|damp)|soil(?:air|gas|vapou?r))']
  named_air: ['lucht|air|gas|vapou?r']
  named_pure_product: ['(?:drijf|zak)laag|(?:puur|pure|free(?:phase)?|floating)product|[ld]?napl']
  named_blank:
    - '(?:veld|transport|reis|spoel|trip|field|method|equipment|lab|rinse)?(?:blanco|blank)'
    - '(?:equipment)?rinsate(?:blank)?'
  named_spike: ['(?:matrix|blank|lab)?spike|lcs|surrogate']
  named_other:
    - '(?:kolom|schud)?(?:eluaat|eluate|uitloog|uitloging)|leachate|leaching'
    - '(?:soil|solid)?(?:tclp|splp|stlc)(?:extract|leachate|leach)?|notscreened'
    - '(?:lucht|air)?(?:{open_air})'
    - '(?:oppervlakte|afval|hemel|regen|zee|zwembad|koel|proces|lozings|surface|waste|rain|sea)water|ow'
    - 'waterbodem|baggerspecie|sediment|(?:zuiverings)?slib|sludge|zwevendestof|asfalt|asphalt|bouwstof'
    - 'biota'
  blank: ['\b(?:{named_blank})(?![a-z])']
  suffix: ['(?:monsters?|onderzoek|analyses?|resultaten|proef|test)?']

# The spellings of units.
units:
  dry: ['ds|dw|dm|dg|ts|dry(?:wt|weight|matter)?|drogestof|droog(?:gewicht)?']
  wet:
    - 'ww|fw|ng|wet(?:wt|weight)?|nat(?:gewicht)?|vers(?:gewicht)?|fresh(?:weight)?|prod(?:uct)?|ar'
    - 'asreceived'
  ratio: ['([pnumk]?)g({dry}|[a-z]{1,3}\d?)?/(l|ml|n?m3|kg|g)(.*)']
  percent_sign: ['(?:(?:gew|gewichts|massa|wt|m/m)-?)?(?:%|procent|percent)(?:m/m|w/w|gew|wt)?']
  percent: ['{percent_sign}(?:v/?d|van(?:de)?|op|of|in)?(?:{dry})?']
  unmistakable: ['\b(?:ft|feet|tov|t\.o\.v|bgs|[uµμ]mhos|deg)\b']
  tail: ['(?:[\s,;:_(\[]|(?<=\s)in\s)+']

# Names of what is no organic contaminant. The single words are in names/scope.toml.
scope:
  figures:
    - '\d+ ?(?:°|o|graden )? ?c\b|\(2[05]\)|\b[2-6] ?\+|(?<=[a-z])[2-6]\+|\bl/?s ?\d+|over \d+ dag(?:en)?'
    - '[\d.,]+(?: ?- ?[\d.,]+)? ?[μum]m\b|\b(?:nen|iso|as|ap)[ -]?\d{2,5}\b|\b[μumn]?[gs]/(?:l|kg|c?m)\b'
    - '\bm/m\b'
  asides:
    - 'niet[ -]vluchtig|\b[mt]\.b\.v\.?|\b\d+ ?(?:kg|monsters)\b|(?<=bzv)-5|\bt\.o\.v\.?'
    - '\bc?m ?[-+]? ?(?:mv|bkp|nap|bgs|asl|aod|ahd)\b|\bc?m(?= t\.?o\.?v)|\(c?m\)'
  humus:
    - 'org(?:anische?|\.)? ?stof(?:gehalte)?|humus(?:gehalte)?|gloeiverlies|(?:soil )?organic ?matter'
    - 'loss ?on ?ignition|loi|om|os'
  organic_matter: ['\b(?:{humus})(?![a-z])']
  ignition: ['{organic_matter}(?:[ (]*\d{3,4}(?![\d ]*(?:°|o|graden)? ?c))?']
  floating_layer:
    - '(?<!bacterie)(?:drijf|zak|zink|product|olie)[ -]?la(?:ag|gen)|olie[ -]?film|\b[ld]?-?napl|\bsheen\b'
    - '\b(?:puur|pure|vrij|free)[ -]?(?:phase|produ[ck]t)|floating (?:layer|product|oil)|oil (?:film|layer)'
    - 'product ?(?:thickness|dikte|layer)|dikte product|non[ -]?aqueous phase'
    - '\b(?:psh|sph|lph|oil|fuel|hydrocarbon) thickness|thickness of (?:product|oil)|separate[ -]phase'
    - 'phase[ -]separated'
  no_layer:
    - 'waterstand|stijghoogte|water level|onderzoek'
    - '(?<!/)\b(?:geen|niet|nee|zonder|afwezig|no|not|none|without|absent|(?<![.,])0 ?[cm]m)\b'
  standard: ['(?:surr(?:ogate|ogaat)?\.?|istd|int(?:ernal|erne|\.) ?(?:standaa?rd|standard|std\.?))']
  quality_control:
    - '[(\[](?:{standard}|sur)[)\]]|^{standard}(?![a-z])|(?:[,-] ?| as | als ){standard}$| surr(?:ogate)?$'
    - '(?:^|[ (\[])13c\d{0,2}[-\])]|[a-z]-13c\d{0,2}\b|^13c\d{0,2} |terphenyl[ -]+d14'
    - '^(?:4-bro(?:mo|om)fluoro?benze(?:ne|en)|dibro(?:mo|om)fluoro?metha(?:ne|an))$'

# Names of mineral oil and its fractions.
oil:
  range: ['(?<![a-z])[en]?c ?(\d{1,2})(?: *(?:[-–—]|t/m|tot|to)? *[<>]? *[en]?c ?| *[-–—] *)(\d{1,2})(?!\d)']
  oil:
    - 'olie|oils?|tph(?:d|g|o|mo)?|trp?h|phcs?|[ev]ph|mo|koolwaterstof(?:fen|fractie)|hydrocarbons?|kws'
    - 'oliefractie|[dgmor]ro|diesel|gasoline|motor|residual|range|organics|f[1-4]'
  aliphatic: ['ali(?:f|ph)at[a-z]+']
  aromatic: ['aromat[a-z]+']
  fillers:
    - 'minerale?|min|petroleum|fracti(?:e|on)|totaal|total|totale|som|sum|gc|fid|index|groter|dan'
    - 'recoverable'
  with_range: ['{oil}|{aliphatic}|{aromatic}|{fillers}|vluchtige?|volatile|extractable']
  total: ['(?:(?:{fillers}) )*(?:olie|oils?|tph|trp?h|petroleum hydrocarbons)(?: (?:{fillers}))*']

# Names of PFAS.
pfas:
  chain: ['(?:pr|b|pe|hx|hp|o|n|d|un?d?|dod?|trd?|ted?|hxd|od|oc)']
  acronyms:
    - '(?:h|h2|h4|4h)?pf{chain}(?:a|s|sa)|pfas|pfechs|p?f(?:b|hx|o)saa?|(?:me|et)p?f[bo]s(?:aa?|e)'
    - 'ft(?:sa?|u?ca)|(?:di|mono)pap|genx|hfpo[ -]?[dt]a|frd[ -]?90[23]|a?dona|p37dmoa|pf[ -]?3,7[ -]?dmoa'
    - 'cl[ -]?pf3o(?:ns|uds)'
  abbreviation: ['\b(?:[lnt]|br)?(?:{acronyms})\d*\b']
  fluorinated: ['(?:per|poly|hexa|hepta)fluor|fluoro?telom']
  function: ['zuur|acid|sulfon|sulphon|oaat|oate|fosfaat|phosphate|alkyl']
  # Every word of a name must be made of these parts.
  part:
    - 'verbindingen|onverzadigd|substances|propyleen|propylene|waterstof|phosphate|telomeer|sulfonyl'
    - 'ammonium|lineaire|vertakte|branched|isomeren|telomer|methoxy|propoxy|propion|sulphon|acetaat|fosfaat'
    - 'diester|natrium|stoffen|lineair|vertakt|isomers|fluoro|methyl|dimeer|anoaat|anoate|sulfon|acetic'
    - 'carbon|kalium|linear|totaal|fluor|hepta|tetra|penta|ethyl|oxide|dimer|anoic|alkyl|amido|amide|azijn'
    - 'anion|total|poly|hexa|octa|mono|prop|pent|hept|zuur|acid|zout|efsa|per|tri|bis|oxa|eth|but|hex|oct'
    - 'non|dec|aan|ane|aat|ate|som|sum|van|and|di|un|do|an|yl|ic|of|en'
  word: ['(?:{part})+|[hnl]|br']
  branched: ['vertakt|branched|\bbr\b']
  linear: ['linea']
  of_a_total:
    - '\b(?:som|sum|totaal|total|van|of|en|and|linea\w+|vertakte?|branched|isomeren|isomers)\b|[+&]'

# Layers of pure product: a denial in place of a thickness, and names and units that may mean one.
layers:
  no_layer:
    - 'nee|neen|no|none|onwaar|false|afwezig|absent|(?:geen|no) \w+(?: \w+)?|geen'
    - '(?:niet|not) (?:aanwezig|aangetroffen|waargenomen|present|observed|found)'
  like_a_layer:
    - 'laag|layer|film|napl|produ[ck]t|olie|oil|teer|dikte|thick|phase|fase|fuel|diesel|petrol|gasoline'
    - 'benzine|hydrocarbon|interface|\b(?:tar|psh|sph|lph|dt[lnp]|fp|pt)\b'
  level: ['level|(?:ft|feet)(?: (?:bgs|btoc|a?msl))?']
