"""The groups of substances that the rules for an existing pipe speak of. They are model-labelled.

A sum stands for its members too.
"""

SOLVENTS = frozenset(
    """aromatic-solvents 1-2-3-5-tetramethylbenzene 1-2-4-5-tetramethylbenzene 1-3-5-triethylbenzene
    1-3-diethylbenzene 1-propynylbenzene 4-isopropyltoluene butylbenzene isobutylbenzene pentylbenzene
    chlorobenzene dichlorobenzenes
    1-1-1-trichloroethane 1-1-2-2-tetrachloroethane 1-1-2-trichloroethane 1-1-dichloroethane
    1-1-dichloroethene 1-2-3-trichlorobutane 1-2-3-trichloropropane 1-2-dichlorobutane 1-2-dichloroethane
    1-2-dichloroethene 1-chlorobutane 1-chloropropane 2-chloropropane chloroethane chloroform chloromethane
    dichloromethane dichloropropanes hexachlorobutadiene hexachloroethane pentachloroethane
    tetrachloroethene tetrachloromethane trichloroethene tri-and-per vinyl-chloride""".split()  # noqa: SIM905
)
"""The volatile aromatics and chlorinated solvents, which soften PVC (§ 4.5.3)."""

_SOIL_BOUND = frozenset(
    """alpha-endosulfan atrazine carbaryl carbofuran chlordane ddt-dde-ddd drins hch heptachlor
    heptachlor-epoxide hexachlorobenzene mcpa organotin-compounds pentachlorophenol
    pcb-sum-7 pah-sum-10""".split()  # noqa: SIM905
)
"""The pesticides, PCBs and PAHs that have an intervention value in soil."""

SHARE_A_LEGAL_SUM = frozenset({"trichloroethene", "tetrachloroethene"})


def is_soil_bound(substance: str, sums: list[str]) -> bool:
    """Whether it is a pesticide, a PCB or a PAH other than naphthalene, which permeate little (§ 1.3.3)."""
    return substance != "naphthalene" and not _SOIL_BOUND.isdisjoint((substance, *sums))
