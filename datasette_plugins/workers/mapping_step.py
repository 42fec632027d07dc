"""The step "How your file was read": what the page shows of a review, and the mapping that comes back.

The server keeps nothing, so the page sends a `Step` back in the field `step`. The step's other fields repeat,
in the order of that `Step`.
"""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, replace
from typing import NamedTuple

import yaml
from pydantic import TypeAdapter, ValidationError

from ...language import N_
from ...language import gettext as _
from ...screening.reading.mapping import FLAG_MEANINGS, MEDIA, FileMapping, TableMapping, read_mapping
from ...screening.reading.names.analytes import NO_CONTAMINANT
from ...screening.reading.questions import USUAL_UNITS
from ...screening.reading.review import SECTIONS, LineReview, Review, TableReview
from ...screening.reading.roles import LAYOUT_NAMES, ROLES, Holds
from ...screening.reading.samples import APART
from ..api.forms import CONFIRM, FORGET, STEP_ACTIONS
from ..library import PageError, choice
from .forms import SentFields, SentFile

_MOST_TABLES = 8
_MOST_COLUMNS = 150


class _Subject(NamedTuple):
    """How the page asks about one part of a mapping."""

    label: str
    choices: dict[str, str]
    """The usual answers, each with its label."""
    free_text: str = ""
    """The label of a field for any other answer."""


_UNITS = {unit: unit for unit in USUAL_UNITS}
_SUBJECTS = {
    "names": _Subject(
        N_("The name “%(text)s”"), {NO_CONTAMINANT: NO_CONTAMINANT}, N_("Or another substance")
    ),
    "flags": _Subject(N_("The flag “%(text)s”"), FLAG_MEANINGS),
    "media": _Subject(N_("The matrix “%(text)s”"), MEDIA),
    "units": _Subject(N_("The unit “%(text)s”"), _UNITS, N_("Or another unit")),
    "samples": _Subject(N_("The sample “%(text)s”"), {APART: N_("A separate sample")}),
    "unit": _Subject(N_("The unit of results that have none"), _UNITS, N_("Or another unit")),
    "decimal": _Subject(
        N_("The file's decimal mark"),
        {",": N_("Comma: 1,700 is less than two"), ".": N_("Point: 1.700 is less than two")},
    ),
}


@dataclass
class Step:
    """What a page must send back for its fields to be understood."""

    files: list[str]
    """The fingerprints of the files that the step is about."""
    mapping: FileMapping
    """The user's mapping so far. It holds until the step is confirmed or changed."""
    tables: list[TableMapping] = field(default_factory=list)
    """The tables on the page, with the roles that it shows."""
    other_tables: list[TableMapping] = field(default_factory=list)
    """Tables without doubts, for which the page has no room."""
    answers: list[tuple[str, str, str]] = field(default_factory=list)
    """The section, the file's word and the answer so far, for each question on the page."""


_STEP = TypeAdapter(Step)


class ShownRow(NamedTuple):
    """A row of the user's table. Only a row with a `line` can be given a role."""

    position: int
    line: LineReview | None
    cells: list[str]


class ShownTable(NamedTuple):
    """The first rows of one of the user's tables."""

    review: TableReview
    rows: list[ShownRow]


class ShownQuestion(NamedTuple):
    """A question that is open, or that has an answer which can be changed."""

    section: str
    label: str
    message: str
    choices: dict[str, str]
    free_text: str
    answer: str


class ShownStep(NamedTuple):
    """The step, for mapping_step.html."""

    packed: str
    tables: list[ShownTable]
    tables_not_shown: int
    questions: list[ShownQuestion]
    answered: list[ShownQuestion]
    has_doubts: bool
    has_mapping: bool
    roles: dict[str, str]
    layouts: dict[str, str]


def shown_step(review: Review | None, mapping: FileMapping, files: Sequence[SentFile]) -> ShownStep:
    """Lay out how the files were read by this mapping. Without a review, show the mapping's answers only."""
    review = review or Review(mapping)
    tables = [_narrowed(table) for table in sorted(review.tables, key=_is_settled)]
    shown, others = tables[:_MOST_TABLES], tables[_MOST_TABLES:]
    # A known format's flags and media must outlive it, since the user's mapping takes its place.
    answers = _answers_in(replace(mapping, flags=review.mapping.flags, media=review.mapping.media))
    asked = {(question.section, question.text): question for question in review.questions}
    settled = [key for key in answers if key not in asked]
    step = Step(
        _fingerprints(files),
        mapping,
        [_table_mapping(table) for table in shown],
        [_table_mapping(table) for table in others if _is_settled(table)],
        [(*key, answers.get(key, "")) for key in (*asked, *settled)],
    )
    return ShownStep(
        _STEP.dump_json(step, exclude_defaults=True).decode(),
        [ShownTable(table, _shown_rows(table)) for table in shown],
        len(others),
        [_question(*key, answers.get(key, ""), q.message, q.choices) for key, q in asked.items()],
        [_question(*key, answers[key]) for key in settled],
        review.has_doubts,
        mapping != FileMapping(),
        {role.value: _(label) for role, (label, _counted_as) in ROLES.items()},
        {layout: _(name) for layout, name in LAYOUT_NAMES.items()},
    )


def _fingerprints(files: Sequence[SentFile]) -> list[str]:
    return [file.fingerprint() for file in files]


def _is_settled(table: TableReview) -> bool:
    return not (table.doubt or any(line.doubt for line in (*table.columns, *table.rows)))


def _narrowed(table: TableReview) -> TableReview:
    """Keep the columns that a page can hold, the doubted ones first. The others are guessed."""
    doubted = [line for line in table.columns if line.doubt]
    results = [line for line in table.columns if not line.doubt and line.role is Holds.RESULT]
    others = [line for line in table.columns if not line.doubt and line.role is not Holds.RESULT]
    by_need = [*doubted, *others, *results]
    return table._replace(
        columns=sorted(by_need[:_MOST_COLUMNS], key=lambda line: line.position),
        rows=sorted(table.rows, key=lambda line: line.position),
    )


def _table_mapping(table: TableReview) -> TableMapping:
    return TableMapping(
        columns={line.key: line.role.value for line in table.columns},
        rows={line.key: line.role.value for line in table.rows},
        layout=table.layout,
        sheet=table.sheet,
        medium=table.medium,
        standardised=table.standardised,
    )


def _shown_rows(table: TableReview) -> list[ShownRow]:
    rows = []
    for position, texts in sorted(table.first_rows.items()):
        cells = [texts.get(column.position, "") for column in table.columns]
        lines = [line for line in table.rows if line.position == position]
        rows += [ShownRow(position, line, cells) for line in lines or [None]]
    return rows


def _answers_in(mapping: FileMapping) -> dict[tuple[str, str], str]:
    answers = {}
    for section in _SUBJECTS:
        said = getattr(mapping, section)
        if section in SECTIONS:
            answers |= {(section, text): answer for text, answer in said.items()}
        elif said:
            answers[section, ""] = said
    return answers


def _question(
    section: str, text: str, answer: str, message: str = "", suggested: Sequence[str] = ()
) -> ShownQuestion:
    subject = _SUBJECTS[section]
    choices = {value: value for value in (*suggested, answer) if value}
    choices |= {value: _(label) for value, label in subject.choices.items()}
    free_text = subject.free_text and _(subject.free_text)
    return ShownQuestion(section, _(subject.label) % {"text": text}, message, choices, free_text, answer)


def action_of(fields: SentFields) -> str:
    """Return which of the step's buttons was pressed; empty for another button."""
    return choice(fields, "step_action", STEP_ACTIONS, "")


def mapping_of(fields: SentFields, files: Sequence[SentFile]) -> FileMapping:
    """Return the mapping that the step's fields give for these files. Raises PageError or ScreeningError.

    Permea's guesses become the user's word only if the user confirms the step or changes it.
    """
    action = action_of(fields)
    if "step" not in fields or action == FORGET:
        return FileMapping()
    try:
        step = _STEP.validate_json(fields.values_of("step")[-1])
    except ValidationError:
        raise _damaged() from None
    if step.files and set(step.files).isdisjoint(_fingerprints(files)):
        return FileMapping()  # what a flag or a comma means in one file says nothing about another
    tables, answers = _chosen_tables(step, fields), _chosen_answers(step, fields)
    if action != CONFIRM and tables == step.tables and answers == step.answers:
        return checked(step.mapping)
    mapping = FileMapping(
        tables=[*tables, *step.other_tables] or step.mapping.tables,
        encoding=step.mapping.encoding,
        separator=step.mapping.separator,
    )
    for section, text, answer in answers:
        if section not in _SUBJECTS:
            raise _damaged()
        if section in SECTIONS:
            getattr(mapping, section)[text] = answer
        else:
            setattr(mapping, section, answer)
    return checked(mapping)


def _chosen_tables(step: Step, fields: SentFields) -> list[TableMapping]:
    layouts = _values(fields, "step_layout", len(step.tables))
    roles = iter(_values(fields, "step_role", sum(len(t.columns) + len(t.rows) for t in step.tables)))
    tables = []
    for table, layout in zip(step.tables, layouts, strict=True):
        columns = {key: next(roles) for key in table.columns}
        rows = {key: next(roles) for key in table.rows}
        tables.append(replace(table, layout=layout, columns=columns, rows=rows))
    return tables


def _chosen_answers(step: Step, fields: SentFields) -> list[tuple[str, str, str]]:
    picked = _values(fields, "step_answer", len(step.answers))
    typed = _values(fields, "step_typed", len(step.answers))
    return [
        (section, text, other.strip() or answer)
        for (section, text, _earlier), answer, other in zip(step.answers, picked, typed, strict=True)
    ]


def _values(fields: SentFields, name: str, expected: int) -> list[str]:
    values = fields.values_of(name)
    if len(values) != expected:
        raise _damaged()
    return values


def checked(mapping: FileMapping) -> FileMapping:
    """Hold a mapping from the page to the rules and the size limit of one from a file."""
    return read_mapping(yaml.safe_dump(asdict(mapping), allow_unicode=True, sort_keys=False).encode())


def _damaged() -> PageError:
    return PageError(_("Your choices did not come back whole from the page. Screen the file once more."))
