"""Reads an uploaded form in memory, and defines what the server and a worker send each other.

The server keeps no file between two steps. The page carries it instead, as text in the field `carried`:
a job puts the files in `FormReply.carried`, carried.html writes them, and `read_form` gives them back.
"""

import base64
import hashlib
import math
from collections.abc import Collection, Mapping, Sequence
from typing import Any, NamedTuple
from urllib.parse import quote, unquote

from python_multipart import create_form_parser
from python_multipart.exceptions import FormParserError

from ...language import gettext as _
from ..library import PageError, UploadLimits, choice

CARRIED = "carried"
_LONGEST_FIELD = 200
_LONGEST_ALIASES = 20_000
_TICKED = {"1": True, "true": True, "on": True, "0": False, "false": False}


class Upload(NamedTuple):
    """A request with a form, as the server hands it to a worker."""

    body: bytes
    content_type: str
    output_format: str | None
    """The format that the address asks for; it overrides the form's field `format`."""
    language: str
    prefix: str
    """The site's base URL, for the links in a report."""


class SentFile(NamedTuple):
    """A file in a form."""

    name: str
    content: bytes
    field: str = "file"
    """The name of the form's field that held it."""

    def fingerprint(self) -> str:
        """A short checksum of the content."""
        return hashlib.sha256(self.content).hexdigest()[:16]

    def packed(self) -> str:
        """Write the file as the text that a page carries."""
        return ":".join((quote(self.field), quote(self.name), base64.b64encode(self.content).decode()))

    @classmethod
    def unpacked(cls, packed: bytes) -> "SentFile":
        """Read a file that a page carried. Raises PageError."""
        try:
            field, name, content = packed.split(b":")
            return cls(
                unquote(name)[:_LONGEST_FIELD], base64.b64decode(content, validate=True), unquote(field)
            )
        except ValueError:
            raise PageError(
                _("The file did not come back whole from the page. Choose it once more.")
            ) from None


class SentFields(dict[str, str]):
    """The fields of a form that were filled in. Of a repeated field, this has the last value."""

    def __init__(self, sent: Sequence[tuple[str, str]] = ()) -> None:
        """Raises PageError if the aliases are too long."""
        super().__init__({name: value[:_LONGEST_FIELD] for name, value in sent if value})
        self._sent = sent
        if "alias" in self:
            # Never cut short: half a name may be another substance.
            self["alias"] = "\n".join(filter(None, self.values_of("alias")))
            if len(self["alias"]) > _LONGEST_ALIASES:
                raise PageError(_("The list of aliases is too long."))

    def values_of(self, name: str) -> list[str]:
        """All values of a field, whole and in their order, the empty ones too."""
        return [value for field, value in self._sent if field == name]

    def without(self, names: Collection[str]) -> list[tuple[str, str]]:
        """The names and whole values of all other fields, in their order."""
        return [(name, value) for name, value in self._sent if name not in names]


class FormReply(NamedTuple):
    """What a worker sends back for a form: a report or an error."""

    fields: dict[str, str]
    """The fields as they were sent, to fill the form in again."""
    content: bytes = b""
    output_format: str | None = None
    """The format of a download, or None for a report that is shown on the page."""
    error: str | None = None
    details: Mapping[str, Any] | None = None
    """More about the report or the error, as extra keys in the page's data."""
    error_status: int = 400
    carried: Sequence[SentFile] = ()
    """The files that the page must carry to the next step."""
    shown: Mapping[str, Any] | None = None
    """More for the page's template, which is no part of its JSON."""
    download_name: str = ""
    """The name of a download without its suffix, if it is not the form's usual one."""


def _text(value: bytes | None) -> str:
    return (value or b"").decode(errors="replace")[:_LONGEST_FIELD]


def read_form(upload: Upload) -> tuple[SentFields, list[SentFile]]:
    """Return the fields that were filled in, and the files. Raise PageError for an incomplete form."""
    fields, carried, chosen = read_parts(upload)
    return fields, with_chosen(carried, chosen)


def with_chosen(carried: Sequence[SentFile], chosen: Sequence[SentFile]) -> list[SentFile]:
    """Join a form's files. One that is chosen replaces those that the page carried for the same field."""
    replaced = {file.field for file in chosen}
    return [*(file for file in carried if file.field not in replaced), *chosen]


def read_parts(upload: Upload) -> tuple[SentFields, list[SentFile], list[SentFile]]:
    """Return a form's fields, the files that its page carried, and those that were chosen since."""
    fields: list[Any] = []
    files: list[Any] = []
    ended = []
    try:
        parser = create_form_parser(
            {"Content-Type": upload.content_type.encode()},
            fields.append,
            files.append,
            {"MAX_MEMORY_FILE_SIZE": math.inf},
        )
        parser.on_end = lambda: ended.append(True)
        parser.write(upload.body)
        parser.finalize()
    except (FormParserError, ValueError):
        ended.clear()
    if not (ended and upload.content_type.lower().startswith("multipart/form-data")):
        raise PageError(_("The form is incomplete or of the wrong type. Send it as multipart/form-data."))
    sent = [(_text(field.field_name), field.value or b"") for field in fields]
    filled = SentFields([(name, value.decode(errors="replace")) for name, value in sent if name != CARRIED])
    chosen = [
        SentFile(_text(file.file_name), file.file_object.getvalue(), _text(file.field_name))
        for file in files
        if file.file_name or file.size
    ]
    carried = [SentFile.unpacked(value) for name, value in sent if name == CARRIED and value]
    return filled, carried, chosen


def require_within(files: Sequence[SentFile], limits: UploadLimits) -> None:
    """Refuse files that together are over the limit. If some are carried, the server cannot tell."""
    if sum(len(file.content) for file in files) > limits.megabytes * 1_000_000:
        raise limits.too_large()


def require_known(fields: Mapping[str, str], options: Collection[str]) -> None:
    """Refuse a misspelt option, which would otherwise give the default's result and look right."""
    if unknown := sorted(fields.keys() - set(options)):
        raise PageError(_("There is no option “%(name)s”.") % {"name": unknown[0]})


def ticked(fields: Mapping[str, str], name: str) -> bool:
    """Whether a checkbox is ticked. Raises PageError for a value that is neither yes nor no."""
    return _TICKED[choice(fields, name, tuple(_TICKED), "0")]
