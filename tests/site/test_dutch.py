"""The Dutch catalogues hold every text."""

import re
from pathlib import Path

import pytest
from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po

from permea.datasette_plugins.pages.queries import QUERIES
from permea.db import FUNCTIONS
from permea.db.models import MODELS, VIEWS

ROOT = Path(__file__).parents[2]
METHODS = [("**.py", "python"), ("**.html", "jinja2.ext:babel_extract")]


def catalogue(package):
    texts = {}
    for file in (ROOT / package).rglob("nl.po"):
        with file.open("rb") as content:
            texts |= {message.id: message.string for message in read_po(content) if message.id}
    return texts


def marked(package):
    found = extract_from_dir(ROOT / package, METHODS, {"**.html": {"trimmed": "true", "silent": "false"}})
    return {message for _, _, message, *_ in found}


def shown_from_data(rows):
    """Texts that pages take from the registries and the database."""
    functions = [(f.summary, *(argument.description for argument in f.arguments)) for f in FUNCTIONS]
    stored = rows(
        """select description from checks union select location from measurements
           union select soil from soil_transport union select conditions from properties
           union select meaning from printed_cells union select material from solvent_effects
           union select note from norms union select rounding from reproductions where document = 'pcd5-2024'"""
    )
    queries = [(query["title"], query["description"]) for query in QUERIES.values()]
    relations = [(model.__doc__,) for model in (MODELS | VIEWS).values()]
    return {text for texts in (*functions, *stored, *queries, *relations) for text in texts if text}


def test_every_text_of_the_site_is_in_dutch(rows):
    assert (marked("datasette_plugins") | shown_from_data(rows)) - catalogue(
        "datasette_plugins"
    ).keys() == set()


@pytest.mark.parametrize("package", ["datasette_plugins", "screening"])
def test_translations_keep_their_placeholders(package):
    texts = catalogue(package)
    assert marked(package) <= texts.keys()
    for english, dutch in texts.items():
        assert dutch and set(re.findall(r"%\(\w+\)", str(dutch))) == set(
            re.findall(r"%\(\w+\)", str(english))
        )
