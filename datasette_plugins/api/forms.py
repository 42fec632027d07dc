"""The fields of the forms. Of a form that takes a file, the workers refuse any other field."""

from collections.abc import Sequence
from typing import Annotated, Any, Literal

from pydantic import Field

from ...calculators.materials import MEAN
from ...db.editions.inputs import PIPE_INPUTS, SUBSTANCE_INPUTS
from ...db.vocabulary import BUNDLED_EDITION
from ...screening import BASES, FORMATS, LAND_USES
from ...screening.lab import SAMPLED_MEDIA
from ...screening.reading import LAYOUTS
from ...screening.situation import JOINTS, PIPES, USUAL_PIPES, Sampling
from ..pages import editions
from ..pages.edition_inputs import NEW_FIGURES, NEW_NAME
from .declarations import Parameter

FILE = Annotated[bytes, Field(json_schema_extra={"contentMediaType": "application/octet-stream"})]
CHECKBOX = Annotated[Literal["1", "true", "on", "0", "false"], Field(json_schema_extra={"default": "0"})]

_FORMAT = "Download the report in this format. It applies only if the address does not end in .json."
_USUAL_SAMPLING = Sampling()
STEP_ACTIONS = CONFIRM, DOWNLOAD, FORGET = ("confirm", "download", "forget")


def field_names(fields: Sequence[Parameter], *kinds: Any) -> tuple[str, ...]:
    """Return the names of the fields that have one of these types."""
    return tuple(field.name for field in fields if field.kind in kinds)


_CARRIED = Parameter(
    "carried", "The files that a report's page sends again. A program sends `file`.", list[str]
)
STEP_FIELDS = (
    Parameter("step", "What our page showed of how the files were read. A program sends `mapping`."),
    Parameter("step_layout", "With `step`: the layout of each table.", list[str]),
    Parameter("step_role", "With `step`: the role of each column and row.", list[str]),
    Parameter("step_answer", "With `step`: the answer that was picked for each question.", list[str]),
    Parameter("step_typed", "With `step`: the answer that was typed for each question.", list[str]),
    Parameter("step_action", "Confirm the step, download the mapping, or forget it.", choices=STEP_ACTIONS),
)
CASE_FIELDS = (
    Parameter("answered", "The case that our page answered. With `format` or `repeat`, only this counts."),
    Parameter("repeat", "With `answered`: show that answer again, as for the other language.", CHECKBOX),
    Parameter("leave_out", "The carried files to leave out, by their position from 0.", list[str]),
)
TAP_MOMENT_FIELDS = (
    Parameter("standstill", "The samples of tap water that stood still for at least 8 hours.", list[str]),
    Parameter("flushed", "The samples of tap water that were taken after flushing.", list[str]),
)
HEADING_FIELDS = (
    Parameter("project", "The project's name, for the head of the report and the name of a download."),
    Parameter("address", "The site's address, for the head of the report and the name of a download."),
    Parameter("reference", "Your own reference, for the head of the report and the name of a download."),
)
SCREENING_FIELDS = (
    Parameter("file", "The laboratory's files, all of one site.", list[FILE]),
    Parameter("soil_air", "Files whose results are of soil air.", list[FILE]),
    Parameter("drinking_water", "Files whose results are of tap water.", list[FILE]),
    Parameter("more_drinking_water", "Files of tap water that join the carried ones.", list[FILE]),
    Parameter("mapping", "How to read the tables, in YAML. A refusal gives one to correct.", FILE),
    Parameter("example", "Give any value to screen the example report instead of a file.", example="1"),
    Parameter(
        "basis", "Judge by the limits for the daily mean, or for the peak.", choices=BASES, default=MEAN
    ),
    Parameter("edition", "The edition of PCD 5.", str, editions.held_editions, BUNDLED_EDITION),
    Parameter("land_use", "Adds OVAM's norms for chlorophenols.", choices=LAND_USES),
    Parameter(
        "organic_matter_pct",
        "The organic matter of soil samples for which the file gives none; 2 by default.",
        float,
    ),
    Parameter("alias", "The substance that a name in the file means, as NAME=SUBSTANCE, one per line."),
    Parameter(
        "existing",
        "Assess an existing pipe by PCD 5 § 6.2. The report gets an `assessment`.",
        CHECKBOX,
        example="1",
    ),
    Parameter("pipe", "Your pipe. The advice for it is in `own_pipe`.", choices=list(PIPES), example="PE40"),
    Parameter(
        "joint", "The pipe's joint; by default the more cautious of its usual joints.", choices=list(JOINTS)
    ),
    Parameter(
        "size", "A usual pipe size, which sets the inner diameter and the wall.", choices=list(USUAL_PIPES)
    ),
    Parameter("length_m", "The length of pipe that lies in the contamination.", float, example=40),
    Parameter("inner_diameter_mm", "By default that of the pipe's smallest usual size.", float),
    Parameter("wall_mm", "By default that of the pipe's smallest usual size.", float),
    Parameter("flow_m3_day", "The water drawn; by default the usual flow of such a pipe.", float),
    Parameter("main", "Treat the pipe as a main, even if it is as narrow as a service pipe.", CHECKBOX),
    Parameter("floating_layer", "There is a floating or sinking layer of pure product.", CHECKBOX),
    Parameter("complaints", "There are complaints of taste or smell.", CHECKBOX),
    Parameter("remediation", "The soil is being cleaned up in situ.", CHECKBOX),
    *(
        Parameter(
            name, f"For the sampling plan: {text}; by default {getattr(_USUAL_SAMPLING, name):g}.", float
        )
        for name, text in {
            "distance_m": "the distance from the house to the contamination",
            "indoor_length_m": "the length of pipe from the water meter to the tap",
            "indoor_diameter_mm": "the inner diameter of the indoor pipe",
            "sample_l": "the size of the bottle",
        }.items()
    ),
    *HEADING_FIELDS,
    Parameter("since", "Leave out samples from before this day, written as YYYY-MM-DD."),
    Parameter("max_depth_m", "Leave out samples from wholly below this depth.", float),
    *TAP_MOMENT_FIELDS,
    Parameter("layout", "How the table is laid out, if Permea should not detect it.", choices=LAYOUTS),
    Parameter("sheet", "The one sheet of a workbook to read."),
    Parameter("unit", "The unit of results that have none."),
    Parameter("medium", "What was sampled, if Permea should not detect it.", choices=SAMPLED_MEDIA),
    Parameter("decimal", "The decimal mark, if Permea should not detect it.", choices=(",", ".")),
    Parameter("encoding", "The encoding of a text file, if Permea should not detect it."),
    Parameter(
        "separator", "The character between the columns of a text file, if Permea should not detect it."
    ),
    Parameter("format", _FORMAT, choices=FORMATS),
    Parameter("ignore_hidden", "Ignore fields that do not apply, instead of refusing them.", CHECKBOX),
    _CARRIED,
    *CASE_FIELDS,
    *STEP_FIELDS,
)

_INPUT_NAME = Annotated[str, Field(json_schema_extra={"enum": [*SUBSTANCE_INPUTS, *PIPE_INPUTS]})]
ROW_KINDS = (list[str], list[_INPUT_NAME], list[float])
INPUT_FIELDS = (
    Parameter(
        "substance", "For each input its substance; empty for the pipe.", list[str], example=["benzene"]
    ),
    Parameter(
        "input",
        "The inputs that differ from the 8th edition's. Repeat `substance`, `input` and `value` for each.",
        list[_INPUT_NAME],
        example=["drinking_water_limit_ug_l"],
    ),
    Parameter("value", "For each input its new value.", list[float], example=[0.5]),
    Parameter(NEW_NAME, "The name of a new substance. Rows can give a new substance's figures too."),
    *(Parameter(field, f"The new substance's `{name}`.", float) for field, name in NEW_FIGURES.items()),
)

_DRAFT = """table,substance,norm_type,medium,material,basis,value,unit
1,benzene,risk_limit,groundwater,PE40,mean,1500,ug/l
"""
COMPARISON_FIELDS = (
    Parameter("file", "The edition, as PDF, DOCX, text, CSV or XLSX.", FILE, example=_DRAFT),
    Parameter("old", "The edition to compare with.", str, editions.held_editions, BUNDLED_EDITION),
    Parameter("alias", "The substance that a name in the file means, as AS PRINTED=ID, one per line."),
    Parameter("new_substances", "Take the names that remain unknown as new substances.", CHECKBOX),
    Parameter("partial", "Count what the file lacks as unknown, not as removed.", CHECKBOX, example="1"),
    *(field._replace(example=None) for field in INPUT_FIELDS),
    Parameter("inputs", "A table with the columns substance, input and value, as CSV or XLSX.", FILE),
    _CARRIED,
    Parameter("format", _FORMAT, choices=editions.FORMATS),
)
