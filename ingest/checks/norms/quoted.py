"""The tables against the Circulaire that they quote, and against the edition's running text."""

from collections.abc import Iterator
from functools import partial

from ....language.phrases import Phrase, phrase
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
    "Target and intervention values are those of the Circulaire bodemsanering 2013, which lapsed in 2024.",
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
