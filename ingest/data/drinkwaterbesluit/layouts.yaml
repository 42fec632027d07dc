# The law's names for its sums and classes are no synonyms in the register: in a soil report they mean other things.
parts:
  - &from_2026 Applies from 12 January 2026.
  - &monomer May also be calculated from what a polymer in contact with the water can release.
  - &metabolite For a metabolite of a pesticide the value is 0.1 µg/l.

layouts:
  - tables: {II: {norm_type: drinking_water}, IIIc: {norm_type: signalling}}
    all: {into: norms, style: dutch, printed_unit: null, medium: drinking_water, unit: µg/l}
    columns:
      - label: substance
        words:
          Acrylamide: {substance: acrylamide, note: *monomer}
          Epichloorhydrine: {substance: epichlorohydrin, note: *monomer}
          Vinylchloride: {substance: vinyl-chloride, note: *monomer}
          Bisfenol A: {substance: bisphenol-a, note: *from_2026}
          Microcystine-LR: {substance: microcystin-lr, note: *from_2026}
          Broomdichloormethaan:
            substance: bromodichloromethane
            note: From the law's note on the sum of trihalomethanes.
          Pesticiden (individueel):
            substance: each-pesticide
            note: Also for breakdown products that are relevant to health; for the others the value is 1 µg/l.
          Polychloorbifenylen (PCB’s) (individueel): {substance: each-pcb}
          Gehalogeneerde azijnzuren (HAA’s):
            substance: haloacetic-acids-drinking-water
            note: Applies from 12 January 2026. Our copy lacks the note that names the members.
          PCB’s (som): {substance: pcb-sum-7}
          Pesticiden (som):
            substance: pesticides-drinking-water
            note: Every pesticide counts, also those that Permea does not know.
          Polycyclische aromatische koolwaterstoffen (PAK’s) (som):
            substance: pah-sum-drinking-water
            note: "Not the ten PAHs of the soil norms: with pyrene and benzo[b]fluoranthene, without naphthalene and benzo[a]pyrene."
          Som van PFAS:
            substance: pfas-drinking-water
            note: Applies from 12 January 2026. The European Drinking Water Directive lists the members; Permea knows only PFOA and PFOS.
          Tetra- en trichlooretheen (som): {substance: tri-and-per}
          Trihalomethanen (som):
            substance: trihalomethanes-drinking-water
            note: A 90th percentile, with 50 µg/l as the highest. Without chlorine disinfection, each member's signalling value applies.
          Diglyme(n): {substance: diglyme}
          Ethyl tert-butyl ether (ETBE): {substance: etbe}
          Methyl tert-butyl ether (MTBE): {substance: mtbe}
          Aromatische aminen: {substance: each-aromatic-amine, note: *metabolite}
          (Chloor)fenolen: {substance: each-phenol-or-chlorophenol, note: *metabolite}
          Gehalogeneerde alifatische koolwaterstoffen: {substance: each-halogenated-aliphatic}
          Gehalogeneerde monocyclische koolwaterstoffen: {substance: each-halogenated-monocyclic}
          Monocyclische koolwaterstoffen / aromaten: {substance: each-monocyclic}
          Overige antropogene stoffen:
            substance: each-other-anthropogenic
            note: For substances that can threaten the supply of drinking water.
      - {}
