"""The substance register, the property types and the figures cited from outside the five documents."""

from .datafiles import DATA, Dataset, Record, read_records

_CITATION = "KWR, substance table of pipepermcalc 0.9.0 (after report KWR 2016.056), row {peer_name!r}"
_MODEL_INPUTS = {
    "molar_mass_g_mol": "molar_mass",
    "solubility_mg_l": "water_solubility",
    "log_kow": "log_kow",
    "regression_group": "regression_group",
    "log_kd": "log_kd",
    "drinking_water_limit_ug_l": "drinking_water_limit",
}


def read_register() -> Dataset:
    """Read the substances, their names and sums, the property types and the reference figures."""
    folder = DATA / "register"
    substances: list[Record] = [
        {key: value or None for key, value in row.items()} | {"sikb_id": int(row["sikb_id"] or 0) or None}
        for row in read_records(folder / "substances.tsv")
    ]
    own_names = [
        {"name": name, "substance": row["id"], "source": "register"}
        for row in substances
        for name in dict.fromkeys(row[key] for key in ("id", "name_en", "name_nl", "cas"))
        if name
    ]
    property_types = read_records(DATA / "property_types.tsv")
    units = {row["id"]: row["unit"] for row in property_types}
    return {
        "substances": substances,
        "substance_names": [*own_names, *read_records(folder / "synonyms.tsv")],
        "sum_members": [
            {"sum": row["group"], "member": row["member"]} for row in read_records(folder / "members.tsv")
        ],
        "property_types": property_types,
        "properties": [
            {"substance": row["substance"], "property": name, "value": float(row[column])}
            | {"unit": units[name], "qualifier": "=", "origin": "reference"}
            | {"citation": _CITATION.format(**row)}
            for row in read_records(folder / "model_inputs.tsv")
            for column, name in _MODEL_INPUTS.items()
            if row[column]
        ]
        + [
            row
            | {"value": float(row["value"]), "unit": units[row["property"]], "qualifier": "="}
            | {"temperature_c": float(row["temperature_c"]) if row["temperature_c"] else None}
            | {"origin": "reference"}
            for row in read_records(folder / "reference_properties.tsv")
        ],
    }
