# The words in a table's headings, in Dutch and English, as regular expressions. They are model-written.

# <name> below stands for one of these.
words:
  sample: (?:analyse|meng|deel|water|grond|grondwater|veld|field|client|klant|uw|your)?(?:monsters?|samples?)
  number: nr|no|num|nummer|number
  worded: naam|name|omschrijving|oms|beschrijving|description|desc
  named: <worded>|code|id|identificatie|identifier
  coded: code|id|<number>
  analyte: "parameters?|param|analy[ts]es?|analysis|analiet|analyt|stof(?:fen)?|substances?|component(?:en|s)?\
    |compounds?|verbinding|chemical|chem|contaminant|pollutant|verontreiniging|determinand|bepaling|constituent\
    |characteristic|coc"
  unit: units?|eenheid|eenheden|uom|dimensie
  limit: "(?:rapportage|rapport|rap|detectie|det|bepalings|aantoonbaarheids|kwantificerings|onder)(?:grens|limiet)\
    |l?lo[dqr]|m?[dr]l|[mr][dr]l|rg|[pem]ql|(?:method|lower|lab)?(?:report(?:ing)?|detection|quanti(?:fic|t)ation)+limit\
    |limitof(?:detection|reporting|quanti(?:fic|t)ation)"
  value: "values?|waarden?|results?|resulta(?:at|ten)|concentrati(?:on|e)|conc|gehalte|uitslag|uitkomst|meting\
    |measurement"
  step: analy[sz]ed?|analysis|rapport(?:age)?|report(?:ed)?|start|ontvangst|received?|opdracht|prep(?:ared)?|extract(?:ie|ed|ion)|toets(?:ing)?
  taken: sampl(?:e|ing|ed)|collect(?:ion|ed)?|monster(?:name|neming|afname)?|bemonstering|bemonsterd|meet|begin|veldwerk
  flag: qualifiers?|qual|flags?|vlag(?:gen)?|teken|sign|symbool|symbol|operator|prefix|modifier|kwalificatie
  place: location|locatie|loc|well|point|punt|peilbuis|boring(?:en)?|borehole|put|station|plaats

# A whole heading, without its unit, brackets, spaces and punctuation. The first role that fits counts.
roles:
  sample:
    - <sample>(?:<named>|aanduiding|referentie|reference|ref|label|kenmerk|specificatie|specification)?
    - (?:naam|omschrijving|code)<sample>|uwreferentie|fieldid
  location:
    - (?:sampl(?:e|ing)|monster(?:name)?|obs|observation|monitoring|meet|boor|waarnemings)?<place>(?:<named>|<number>)?
  number:
    - (?:lab)?<sample><number>|lab(?:sample|monster)?<coded>|(?:analyse|analytico|eurofins)<number>
  sequence:
    - (?:meet|monitorings)?ronde|(?:sampling|monitoring)?(?:round|event)|campaign|quarter|kwartaal|jaar|year
    - filter<number>?
  date:
    - (?:uw)?(?:<taken>s?)?(?:date|datum)(?:time|tijd|(?:of|van)?<taken>)?
    - (?:sampled|collected)(?:on|at)?|bemonsterd(?:op)?|monster(?:name|neming)
  depth:
    - (?:sample|monster|filter|screen|top|bottom|start|end|upper|lower|begin|eind)?(?:depth|diepte|traject|interval)(?:van|tot|from|to|top|bottom|traject|interval|c?m(?:mv)?|ft|<unit>)?
    - van|tot|from|to|top|bottom|(?:boven|onder)kant(?:filter|monster)?|filterstelling|screen(?:top|bottom)
  cas:
    - (?:parameter)?cas(?:<number>|rn|code|registrynumber)?
  sikb_code:
    - sikb(?:0101)?<analyte>?<coded>?(?:parameter|stof)?
  method:
    - (?:analyse|analysis|analytic(?:al)?|test|lab|prep)?method(?:e|iek)?(?:<named>|<number>)?|techniek|test(?:name)?
  analyte:
    - <analyte><worded>?|(?:naam|omschrijving)<analyte>
  limit_unit:
    - (?:<limit>|limit|limiet)<unit>|<unit>(?:of|van)?<limit>
  unit:
    - (?:result|resultaat|meet|reporting|report|value|concentration)?<unit><worded>?|unitofmeasure(?:ment)?
  result:
    - (?:reported|measured|gemeten|gerapporteerde?|meet|analyse|analytical|numerieke|numeric|result|final|lab|test)?<value>
    - meetw|gemeten|measured
  detected:
    - detect(?:ed|flag)?|aangetoond|gedetecteerd
  flag:
    - (?:lab|result|value|data|final|validat(?:or|ion|ed)|interpreted|limiet|limit|detectie|voor)*<flag>(?:final|code|codes)?
    - (?:result)?(?:detection|detectie)(?:condition|conditie)(?:text)?
  limit:
    - <limit>(?:value|waarde)?
  medium:
    - (?:opgegeven)?<sample>?(?:matrix|medium|media|compartiment|compartment)(?:<named>|type)?
  description:
    - <sample>?(?:type|soort)|(?:type|soort)<sample>|qctype|hoedanigheid<named>?|basis|(?:grond|bodem|soil)(?:soort|type)
  status:
    - (?:analyse|result|resultaat|lab|rapport|report|validatie|validation)?status|q|voetnoot|footnote
  remark:
    - (?:analyse|result|resultaat|lab|validatie|validation)?(?:opmerking(?:en)?|remarks?|comments?|notes?|toelichting)
    - commentaar|opm|notitie|bijzonderheden
  norm:
    - (?:streef|tussen|interventie|achtergrond|grens|toets|toetsings|norm|signaal|signalerings|drempel|actie|referentie)waarden?
    - norm(?:en)?|limit|risicogrens(?:waarde)?|risklimit|mcl|mtr|guideline|(?:toets)?oordeel|toetsing
    - (?:target|intervention|background|limit|guideline|threshold|screening|action)(?:value|level)s?
    - (?:[sti]|aw)waarden?|[sti]w|aw(?:2000)?|wo|sdiep|(?:max[a-z]*waarden?|mw|klasse)(?:wonen|industrie)|(?:rbk)?eis
  standardised:
    - gssd|gestandaardiseerde?[a-z]*|standardi[sz]ed[a-z]*|(?:waarde|gehalte)?standaardbodem
  statistic:
    - gemiddelde?|mean|average|media+n|min(?:imum)?|max(?:imum)?|stdev|totaal|total
  quality_control:
    - (?:meet)?onzekerheid|(?:measurement)?uncertainty|(?:spike|surrogate)?recovery|terugvinding
    - verdunning(?:sfactor)?|dil(?:ution)?(?:fac(?:tor)?)?|df|rsd|rpd
  ignored:
    - (?:project|rapport|report|opdracht|order|certificaat|certificate|werk|klant)(?:<named>|<number>)?
    - (?:<analyte>|test|pakket|artikel|<unit>|batch|record|regel|row|result|aquo|sikb[a-z]*)<coded>[a-z]*
    - (?:<step>|project|validatie)(?:datum|date|on)|(?:datum|date)(?:van)?<step>|(?:<taken>)?(?:tijd|time)
    - (?:rd)?[xy](?:coord[a-z]*|rd)?|easting|northing|lat(?:itude)?|lon(?:gitude)?
    - lab|laborator(?:ium|y)|barcode|accreditati(?:e|on)|erkenning|opdrachtgever|client|monsternemer|sampler|analyst
    - (?:volg)?<number>|id|(?:sorteer)?volgorde|sort(?:order|key|ering)?|versie|version
    - (?:parameter|stof|analyte|chemical)?(?:gro(?:ep|up)|class|categor(?:y|ie))|(?:analyse)?pakket
    - <step>|(?:qc|prep|analysis)?batch|(?:sdg|job|workorder)<coded>?

# Searched for anywhere in a heading, in lower case.
hints:
  code:
    - (?:code|nr|nummer|number|\bno|\bid|[^acehmorxy]id|key|sleutel)\W*$|\bcode\b
  serial:
    - ^(?:<number>|id)\W*$
  result:
    - dupl|tripl|replic|herhal|heranal|hermet|\bre-?(?:run|test|analy|peat)|contra|tweede|second
    - result|conc|gehalte|meting|uitslag|waarde|value
  flag:
    - \b<flag>\b|\bq$
  limit:
    - gre[ns]|limi|\b<limit>\b
  norm:
    - (?:streef|tussen|interventie|achtergrond|signalerings)waarde|\bnorm(?:en|s)?\b|^ind$
    - (?:1.2|0[.,]5) ?[x*]? ?\((?:s|aw) ?\+ ?i\)|\((?:s|aw) ?\+ ?i\) ?/ ?2
  standardised:
    - \bgssd\b|gestandaardiseerd|standardi[sz]ed|standaardbodem
  coordinate:
    - ^(?:(?:rd\W?)?[xy](?:\b|coord|rd)|easting|northing|lat|lon)
  height:
    - \bnap\b|\b(?:a?msl|taw|aod)\b|elevation
  # Not a heading: a text beside a result that does not change it, such as an accreditation mark or a family.
  ordinary:
    - ^(?:[-qsa]|n|fd|dup(?:lo|licate)?|field duplicate|norma+l|regul(?:ar|ier)|reg|trg|target|tota+l|dissolved|opgelost)$
    - ^(?:(?:t\.o\.v\. )?(?:dg|ds|droog|dry)(?:\s?(?:gewicht|weight))?|nvt|nf|na filtratie)$
    - ^(?:[a-z]+ ){0,3}(?:aromat[a-z]+|metalen|metals|pak|pahs?|s?vocs?|vocl|btexn?|pcbs?|pfas|fenolen|phenols)$
    - ^(?:[a-z]+ ){0,3}(?:koolwaterstoffen|hydrocarbons|verbindingen|compounds|(?:in)?organics|(?:semi-?)?volatiles)$
