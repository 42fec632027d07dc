"""The parameters of SIKB0101 and Aquo, by code and by name."""

from functools import cache
from pathlib import Path
from typing import NamedTuple

from ....db.names import normalise


class Parameter(NamedTuple):
    """One parameter. The name is empty for those of ecology, litter and waves."""

    code: int
    may_be_organic: bool
    is_chemical: bool
    aquo_code: str
    name: str
    cas: str


@cache
def by_code() -> dict[int, Parameter]:
    """All parameters by their SIKB code, those that have lapsed first."""
    lines = Path(__file__).with_name("parameters.tsv").read_text(encoding="utf-8").splitlines()
    rows = ([*line.split("\t"), "", "", ""][:5] for line in lines if line[0].isdigit())
    return {
        int(code): Parameter(int(code), scope == "o", scope != "n", aquo, name, cas)
        for code, scope, aquo, name, cas in rows
    }


@cache
def by_name() -> dict[str, Parameter]:
    """The parameters by their normalised name. Of two with one name, that which may be organic counts."""
    ordered = sorted(by_code().values(), key=lambda parameter: parameter.may_be_organic)
    return {normalise(parameter.name): parameter for parameter in ordered if parameter.name}


@cache
def by_aquo_code() -> dict[str, Parameter]:
    """The parameters by their Aquo code, in which case matters: Co is cobalt."""
    return {parameter.aquo_code: parameter for parameter in by_code().values() if parameter.aquo_code}
