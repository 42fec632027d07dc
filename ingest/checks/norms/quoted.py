"""The tables against the Circulaire that they quote, and against the edition's running text."""

import math
from collections.abc import Iterator
from functools import partial

from ....calculators import pvc_softening_class, pvc_softening_limit
from ....language.phrases import Phrase, figure, phrase, translated
from ...datafiles import DATA, Dataset, Record, read_records
from ..declaration import Examination
from ..expectations import equal
from .causes import explanation
from .norm import read_norms
from .suite import QUOTATIONS, examined, norms_check
from .wording import about, amount, side

_KEY = ("substance", "medium", "material", "basis")
_check = partial(norms_check, QUOTATIONS, after=("same_norm", "missing_limit"))


def _misquoted(row: Record) -> Phrase:
    norm = row["norm"]
    law = amount(norm, *norm.quoted, digits=12) if norm.quoted else phrase("no_value")
    return about(norm, "circulaire_differs", side(norm["value"], norm.expected), amount=law)


@_check(
    "Target and intervention values are those of the Circulaire bodemsanering 2013.",
    equal("printed", "quoted"),
    itemised=True,
)
def circulaire(examination: Examination) -> Iterator[Record]:
    """Yield each norm that the Circulaire lists, with the numbers of both."""
    for norm in examination.once(read_norms):
        if norm.quoted is not None and norm["qualifier"] != "unknown":
            cause = f"{norm['substance']} {norm['norm_type']} {norm['medium']} {norm.numbers}"
            numbers = {"printed": str(norm.numbers), "quoted": str(norm.quoted)}
            yield examined(norm, _misquoted, likely_value=norm.expected, cause=cause, **numbers)


def _against_text(data: Dataset, section: str, row: Record) -> Phrase:
    norm, stated = row["norm"], row["likely_value"]
    further = side(norm["value"], stated), explanation(norm, data)
    return about(
        norm, "text_limit_differs", *further, section=section, amount=amount(norm, stated, digits=12)
    )


@_check(
    "A limit that the running text states is the one in the tables.",
    equal("value", "likely_value"),
    severity="error",
)
def limit_in_text(examination: Examination) -> Iterator[Record]:
    """Yield each limit that an edition's `text_limits.tsv` lists, with the text's figure."""
    in_text = {
        (file.parent.name, *(row[column] or None for column in _KEY)): row
        for file in DATA.glob("*/text_limits.tsv")
        for row in read_records(file)
    }
    for norm in examination.once(read_norms):
        if stated := in_text.get((norm["document"], *(norm[column] for column in _KEY))):
            message = partial(_against_text, examination.data, stated["section"])
            yield examined(norm, message, value=norm["value"], likely_value=float(stated["value"]))


def _softening(share: float) -> Phrase:
    return phrase("never_softens") if share > 1 else phrase("softens_from", share=figure(100 * share))


def _wrong_class(family: str, row: Record) -> Phrase:
    return phrase(
        "softening_differs",
        table=row["table_id"],
        name=row["norm"].name,
        printed=_softening(row["threshold"]),
        family=translated(family),
        expected=_softening(row["expected"]),
        side=phrase("table_unsafe" if row["threshold"] > row["expected"] else "table_safe"),
    )


@_check(
    "PVC softens at the share of the solubility that the text gives for each family.",
    equal("threshold", "expected"),
)
def softening_class(examination: Examination) -> Iterator[Record]:
    """Yield each limit for PVC with the share of the solubility that it is marked with, and its family's."""
    families = {row["substance"]: row["family"] for row in read_records(DATA / "pcd5" / "families.tsv")}
    for norm in examination.once(read_norms):
        threshold = math.inf if norm["qualifier"] == "no_risk" else norm["activity_threshold"]
        if norm["material"] == "PVC" and threshold and (family := families.get(norm["substance"])):
            # 0.001 mg/l is 1 µg/l, so this is the share of the solubility; infinite for "no risk".
            expected = float(pvc_softening_limit(0.001, pvc_softening_class(family)))
            message = partial(_wrong_class, family)
            yield examined(norm, message, threshold=threshold, expected=expected, cause=norm["substance"])
