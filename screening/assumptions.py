"""Every assumption behind a screening, a sentence or two each; only those that apply to the file."""

from collections.abc import Iterator, Sequence

from ..calculators.materials import PEAK
from ..calculators.soil_rules import LOWEST_ORGANIC_MATTER_PCT
from ..db.vocabulary import SOIL
from ..language import format_number, some
from ..language import gettext as _
from .advice.samples import AdvisedSample
from .judging.norms import Norms
from .judging.verdicts import PAH_SUM
from .lab import OIL


def assumptions(
    samples: Sequence[AdvisedSample], norms: Norms, organic_matter_pct: float | None, land_use: str | None
) -> Iterator[str]:
    """The assumptions that apply to these samples, in the language that is in use."""
    rows = [row for sample in samples for row in sample.rows]
    yield _(
        "The limits are those for a service pipe of 25 mm with a flow of 500 litres a day, and for rings "
        "those of a small main. The advice covers only what was analysed, where it was sampled; soil air is "
        "not assessed."
    )
    if norms.edition["held"] == "partial":
        yield _("This edition is held in part: a limit that it lacks is unknown, and shows as no limit.")
    if norms.basis == PEAK:
        yield _(
            "Rings have no peak limit and are held against their mean limit. Where a peak limit for PE is "
            "missing, a result can exceed the mean limit but cannot pass. The limits for PVC hold on either "
            "basis."
        )
    yield _(
        "Every risk limit is tested, also below the intervention value, where step 3 of § 6.2 would stop. A "
        "result that equals its limit passes."
    )
    yield _(
        "A system with rubber rings must pass for its wall and for both SBR and EPDM. PE 100 counts as PE "
        "80. Pipes with an aluminium barrier are taken to be certified for class II."
    )
    if any(row.criteria.medium == SOIL for row in rows):
        yield (
            _(
                "Soil is converted to standard soil: measured × 10 / organic matter, which is held between "
                "2 and 30 % (for the intervention value of the PAH sum, between 10 and 30 %)."
            )
        )
    if lacking := [sample.name for sample in samples if sample.organic_matter_assumed]:
        facts = {
            "samples": some(lacking),
            "pct": format_number(
                LOWEST_ORGANIC_MATTER_PCT if organic_matter_pct is None else organic_matter_pct
            ),
        }
        if organic_matter_pct is None:
            yield (
                _(
                    "The file gives no organic matter for %(samples)s: %(pct)s %% is assumed, the strictest "
                    "case."
                )
                % facts
            )
        else:
            yield _("The file gives no organic matter for %(samples)s: %(pct)s %% is used, as asked.") % facts
    elif organic_matter_pct is not None:
        yield _("The organic matter that was given is not used: no soil sample lacks its own.")
    if any(row.tally.from_members for row in rows):
        yield _(
            "In a sum, a member that was not detected counts as 0.7 times its reporting limit. If the "
            "laboratory's own sum is higher, that counts. A sum that exceeds its limit only through such "
            "members is inconclusive."
        )
    if any(row.criteria.substance == PAH_SUM and row.criteria.medium == SOIL for row in rows):
        yield _(
            "The limit for the PAH sum takes it all for benzo[a]pyrene. Where the PAHs were analysed one by "
            "one, their own limits decide."
        )
    if any(len(row.tally.analyses) > 1 for row in rows):
        yield _(
            "Of two results for one substance the higher counts. A measured value beside a higher reporting "
            "limit passes only if that reporting limit does."
        )
    if any(row.criteria.substance == OIL for row in rows):
        yield _(
            "A fraction of mineral oil, or a total alone, is held against the strictest of PCD 5's "
            "fractions that it overlaps. Heavier oil without a limit is no risk, unless the total exceeds "
            "the intervention value, which is taken as a sign of pure product."
        )
        yield _(
            "No usual analysis reaches the limits for oil. Oil that is not detected at 50 µg/l, or at 5 "
            "mg/kg per fraction, is inconclusive but gives only a reservation."
        )
    if land_use:
        yield _(
            "Chlorophenols are also held against OVAM's proposed norms for land use %(land_use)s, corrected "
            "for organic matter; isomers that are reported together, against the strictest. This does not "
            "affect the advice."
        ) % {"land_use": land_use}
