"""The tables against the Circulaire that they quote, and against the edition's running text."""

from functools import partial

import great_expectations.expectations as gxe
import pandas as pd

from ....calculators import pvc_softening_class, pvc_softening_limit
from ...datafiles import DATA, Record, read_records
from ..runner import Check, Frames
from .causes import explanation
from .norm import about, frame, read_norms
from .wording import amount, side, states

_KEY = ("substance", "medium", "material", "basis")
_check = partial(Check, suite="pcd5 quotations", severity="warning")


def _quotations(frames: Frames) -> pd.DataFrame:
    return frame(
        about(norm, printed=str(norm.numbers), quoted=str(norm.quoted), likely_value=norm.expected)
        | {"cause": f"{norm['substance']} {norm['norm_type']} {norm['medium']} {norm.numbers}"}
        for norm in frames.once(read_norms)
        if norm.quoted is not None and norm["qualifier"] != "unknown"
    )


def _misquoted(row: Record) -> str:
    norm = row["norm"]
    law = amount(norm, *norm.quoted, figures=12) if norm.quoted else "none"
    return (
        f"{states(norm)}, where the Circulaire bodemsanering 2013 has {law}."
        f"{side(norm['value'], norm.expected)}"
    )


def _text_limits(frames: Frames) -> pd.DataFrame:
    figures = {
        (file.parent.name, *(row[column] or None for column in _KEY)): row
        for file in DATA.glob("*/text_limits.tsv")
        for row in read_records(file)
    }
    return frame(
        about(norm, value=norm["value"], likely_value=float(figure["value"]), section=figure["section"])
        | {"data": frames.data}
        for norm in frames.once(read_norms)
        if (figure := figures.get((norm["document"], *(norm[column] for column in _KEY))))
    )


def _against_text(row: Record) -> str:
    norm, figure = row["norm"], row["likely_value"]
    return (
        f"{states(norm)}, where the text of {row['section']} has {amount(norm, figure, figures=12)}."
        f"{side(norm['value'], figure)}{explanation(norm, row['data'])}"
    )


def _softening_classes(frames: Frames) -> pd.DataFrame:
    families = {row["substance"]: row["family"] for row in read_records(DATA / "pcd5" / "families.tsv")}
    norms = [n for n in frames.once(read_norms) if n["material"] == "PVC" and n["substance"] in families]
    rows = []
    for norm in norms:
        family = families[norm["substance"]]
        # 0.001 mg/l is 1 µg/l, so this is the share of the solubility; infinite for "no risk".
        expected = float(pvc_softening_limit(0.001, pvc_softening_class(family)))
        threshold = float("inf") if norm["qualifier"] == "no_risk" else norm["activity_threshold"]
        if threshold:
            rows.append(about(norm, family=family, threshold=threshold, expected=expected))
    return frame(row | {"cause": row["substance"]} for row in rows)


def _share(threshold: float) -> str:
    return (
        "cannot soften PVC"
        if threshold > 1
        else f"can soften PVC from {threshold * 100:g} % of the solubility"
    )


def _wrong_class(row: Record) -> str:
    return (
        f"By Tabel {row['table_id']}, {row['norm'].name} {_share(row['threshold'])}; "
        f"by Bijlage IV.II, {row['family']} {_share(row['expected'])}. "
        f"The table is on the {'unsafe' if row['threshold'] > row['expected'] else 'safe'} side."
    )


CHECKS = [
    _check(
        id="circulaire",
        description="Target and intervention values are those of the Circulaire bodemsanering 2013.",
        frame=_quotations,
        expectation=gxe.ExpectColumnPairValuesToBeEqual(column_A="printed", column_B="quoted"),
        message=_misquoted,
        likewise="Tabel {table_id}",
    ),
    _check(
        id="limit_in_text",
        description="A limit that the running text states is the one in the tables.",
        severity="error",
        frame=_text_limits,
        expectation=gxe.ExpectColumnPairValuesToBeEqual(column_A="value", column_B="likely_value"),
        message=_against_text,
    ),
    _check(
        id="softening_class",
        description="PVC softens at the share of the solubility that the text gives for each family.",
        frame=_softening_classes,
        expectation=gxe.ExpectColumnPairValuesToBeEqual(column_A="threshold", column_B="expected"),
        message=_wrong_class,
    ),
]
