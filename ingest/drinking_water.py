"""The Drinkwaterbesluit's values, spread over the substances that they apply to."""

from collections import defaultdict

from ..db.drinking_water_law import CLASS, DRINKWATERBESLUIT, EACH_MEMBER, OWN, SUM
from .datafiles import DATA, BuildError, Dataset, Record, read_records

_FROM_NORM = ("norm_type", "value", "unit", "document", "table_id", "cell_id", "note")


def drinking_water_values(data: Dataset) -> list[Record]:
    """Make the rows of `drinking_water_values`. A compound that gets no value of its own stops the build."""
    parameters = _parameters(data)
    if not parameters:
        return []
    compounds = {row["id"] for row in data["substances"] if row["kind"] == "compound"}
    rows = [row | {"substance": name, "scope": OWN} for name, row in parameters.items()]
    classes = defaultdict(set)
    for line in read_records(DATA / DRINKWATERBESLUIT / "classes.tsv"):
        name, parameter = line["substance"], parameters[line["class"]]
        classes[name].add(line["class"])
        scope = CLASS if name in compounds else EACH_MEMBER
        rows.append(_each(parameter, name, scope) | {"class_note": line["note"] or None})
    members = defaultdict(list)
    for line in data["sum_members"]:
        members[line["sum"]].append(line["member"])
    for group, names in members.items():
        if group in parameters:
            rows += [parameters[group] | {"substance": name, "scope": SUM} for name in names]
        # An open sum has members that we do not know, and so cannot class.
        if parameters.get(group, {}).get("complete", True) and (own := compounds.intersection(names)):
            shared = set.intersection(*(classes[name] for name in own)) - {group}
            rows += [_each(parameters[name], group, EACH_MEMBER) for name in sorted(shared)]
    registered = {row["id"] for row in data["substances"] if not row["edition_only"]}
    if lacking := compounds & registered - {row["substance"] for row in rows if row["scope"] != SUM}:
        raise BuildError(f"{DRINKWATERBESLUIT}/classes.tsv gives no class for {', '.join(sorted(lacking))}")
    return rows


def _each(parameter: Record, substance: str, scope: str) -> Record:
    """A value that holds for one compound at a time has no rule for counting."""
    return parameter | {"substance": substance, "scope": scope, "counts": None, "complete": None}


def _parameters(data: Dataset) -> dict[str, Record]:
    names = {
        (cell["table_id"], cell["row_no"]): cell["text"]
        for cell in data["printed_cells"]
        if cell["document"] == DRINKWATERBESLUIT and cell["column_no"] == 1
    }
    name_beside = {
        cell["id"]: names[cell["table_id"], cell["row_no"]]
        for cell in data["printed_cells"]
        if cell["document"] == DRINKWATERBESLUIT
    }
    rules = {
        line["sum"]: {
            "counts": line["counts"],
            "counts_above_ug_l": float(line["counts_above_ug_l"]) if line["counts_above_ug_l"] else None,
            "condition": line["condition"] or None,
            "complete": line["complete"] == "1",
        }
        for line in read_records(DATA / DRINKWATERBESLUIT / "sums.tsv")
    }
    return {
        norm["substance"]: {name: norm[name] for name in _FROM_NORM}
        | {"parameter": norm["substance"], "parameter_name": name_beside[norm["cell_id"]]}
        | rules.get(norm["substance"], {})
        for norm in data["norms"]
        if norm["document"] == DRINKWATERBESLUIT
    }
