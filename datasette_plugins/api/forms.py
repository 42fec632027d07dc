"""The two forms that take a file: their fields, which are all that the workers accept, and their answers."""

from ...calculators.materials import MEAN
from ...db.editions import FoundTable
from ...db.vocabulary import BUNDLED_EDITION
from ...screening import BASES, FORMATS, LAND_USES
from ...screening.answers import Assessment, OwnPipe, PeakNote
from ...screening.judging.other_norms import NormCheck
from ...screening.judging.tap import TapSample
from ...screening.lab import SAMPLED_MEDIA, Unrecognised
from ...screening.reading import LAYOUTS
from ...screening.reading_summary import Reading
from ...screening.records import Advice, Result
from ...screening.situation import JOINTS, PIPES, USUAL_PIPES, Sampling, Situation
from ..pages import editions
from .answers import REFUSAL
from .declarations import Form, Parameter
from .shapes import Keyed, Noted, Shape, columns, fields

FILE = Noted(str, {"contentMediaType": "application/octet-stream", "format": "binary"})
TICK = Noted(str, {"enum": ["1", "true", "on", "0", "false"], "default": "0"})
"""A checkbox."""

_FORMAT = "For the same form without .json in its address: the file to give in place of the page."
_USUAL = Sampling()


def names(form: Form, *shapes: Shape) -> tuple[str, ...]:
    """The names of a form's fields that have one of these shapes."""
    return tuple(field.name for field in form.fields if field.shape in shapes)


_TAP_ROW = {
    **dict.fromkeys(("substance", "analyte", "medium", "qualifier", "unit", "verdict", "note", "place"), str),
    **dict.fromkeys(("value", "limit"), float | None),
    **dict.fromkeys(("limit_basis", "cell_id"), str | None),
}
_DECISION = {"cause": str, "section": str} | dict.fromkeys(
    ("substance", "material", "deciding_sample"), str | None
)
_SCREENING = {
    "assessment?": Assessment,
    "situation": Situation,
    "peak_notes": [PeakNote],
    "tap": [fields(TapSample) | {"rows": [_TAP_ROW]}],
    "edition": str,
    "basis": str,
    "land_use": str | None,
    "version": {"permea": str, "data": str},
    "assumptions": [str],
    "reading": fields(Reading) | {"lines": [str]},
    "own_pipe?": _DECISION | fields(OwnPipe, "decision"),
    "results": [Result],
    "advice": [Advice],
    "checks": [NormCheck],
    "unrecognised": [Unrecognised],
}
SCREENING = Form(
    "Screen a laboratory's files, as `permea screen --format json` does. Nothing is kept.",
    (
        Parameter("file", "The laboratory's files, all of one site.", [FILE]),
        Parameter("soil_air", "Files whose results are of soil air.", [FILE]),
        Parameter("drinking_water", "Files whose results are of tap water.", [FILE]),
        Parameter("example", "With any value, the example report is screened and no file.", example="1"),
        Parameter("basis", "The limits to judge by.", choices=BASES, default=MEAN),
        Parameter("edition", "The edition of PCD 5.", str, editions.held_editions, BUNDLED_EDITION),
        Parameter("land_use", "Adds OVAM's norms for chlorophenols.", choices=LAND_USES),
        Parameter("organic_matter_pct", "For soil samples whose own the file lacks; else 2.", float),
        Parameter("alias", "What the file's own names mean: NAME=SUBSTANCE, one a line."),
        Parameter("existing", "Walk the steps of PCD 5 § 6.2, to an `assessment`.", TICK, example="1"),
        Parameter("pipe", "The pipe to answer for, in `own_pipe`.", choices=list(PIPES), example="PE40"),
        Parameter("joint", "By default the pipe's usual, more cautious one.", choices=list(JOINTS)),
        Parameter("size", "A usual size, for the inner diameter and the wall.", choices=list(USUAL_PIPES)),
        Parameter("length_m", "The length in the contamination.", float, example=40),
        Parameter("inner_diameter_mm", "By default that of the pipe's smallest usual size.", float),
        Parameter("wall_mm", "By default that of the pipe's smallest usual size.", float),
        Parameter("flow_m3_day", "The water drawn; by default the usual flow of such a pipe.", float),
        Parameter("main", "The pipe is no service pipe, however narrow it is.", TICK),
        Parameter("floating_layer", "There is a floating or sinking layer of pure product.", TICK),
        Parameter("complaints", "There are complaints of taste or smell.", TICK),
        Parameter("remediation", "The soil is being cleaned up in situ.", TICK),
        *(
            Parameter(name, f"For the sampling plan: {text}; else {getattr(_USUAL, name):g}.", float)
            for name, text in {
                "distance_m": "from the house to the contamination",
                "indoor_length_m": "from the water meter to the tap",
                "indoor_diameter_mm": "the inner diameter of the indoor pipe",
                "sample_l": "the size of the bottle",
            }.items()
        ),
        Parameter("layout", "How the table is laid out, in place of the guess.", choices=LAYOUTS),
        Parameter("sheet", "The one sheet of a workbook to read."),
        Parameter("unit", "The unit of results that have none."),
        Parameter("medium", "What was sampled, in place of the guess.", choices=SAMPLED_MEDIA),
        Parameter("decimal", "The decimal mark, in place of the guess.", choices=(",", ".")),
        Parameter("encoding", "The encoding of a text file, in place of the guess."),
        Parameter("separator", "What parts the columns of a text file, in place of the guess."),
        Parameter("format", _FORMAT, choices=FORMATS),
        Parameter("ignore_hidden", "Pass over the fields that do not apply, and do not refuse them.", TICK),
    ),
    _SCREENING,
    REFUSAL,
)

_FINDING = ("id", "check_id", "severity", "table_id", "substance", "cell_id", "message", "likely_value")
_COMPARISON = {
    "file": str,
    "old": str,
    "new": str,
    "partial": bool,
    "changes": [columns("edition_diff") | {"new_page": int | None}],
    "unknown": int,
    "findings": [columns("findings", *_FINDING) | {"page": int | None}],
    "shared_findings": int,
    "found": [FoundTable],
    "passed_over": [str],
    "names": [columns("edition_names", "name", "kind", "substance")],
}
_DRAFT = """table,substance,norm_type,medium,material,basis,value,unit
1,benzene,risk_limit,groundwater,PE40,mean,1500,ug/l
"""
COMPARISON = Form(
    "Compare an edition's file with a held edition, as `permea edition diff` does. Nothing is kept.",
    (
        Parameter("file", "The edition, as PDF, DOCX, text, CSV or XLSX.", FILE, example=_DRAFT),
        Parameter("old", "The edition to compare with.", str, editions.held_editions, BUNDLED_EDITION),
        Parameter("alias", "What the file's own names mean: AS PRINTED=ID, one a line."),
        Parameter("new_substances", "Take the names that remain unknown as new substances.", TICK),
        Parameter("partial", "Count what the file lacks as unknown, not as removed.", TICK, example="1"),
        Parameter("format", _FORMAT, choices=editions.FORMATS),
    ),
    _COMPARISON,
    REFUSAL.shape | {"unknown_names?": Keyed([str])},
)
