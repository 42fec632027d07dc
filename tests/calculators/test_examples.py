"""Every example in the docstrings runs, and every public function has one."""

import doctest
import importlib
import inspect
import pkgutil
import re
from pathlib import Path

import pytest

from permea import calculators

DOCS = sorted((Path(__file__).parents[2] / "docs" / "calculators").glob("*.md"))
MODULES = [module.name for module in pkgutil.iter_modules(calculators.__path__) if module.name[0] != "_"]
FUNCTIONS = [name for name in calculators.__all__ if inspect.isfunction(getattr(calculators, name))]


@pytest.mark.parametrize("name", MODULES)
def test_docstring_examples(name):
    result = doctest.testmod(importlib.import_module(f"permea.calculators.{name}"))
    assert result.attempted and not result.failed


def test_every_function_has_an_example_and_is_in_the_manual():
    manual = "".join(page.read_text(encoding="utf-8") for page in DOCS)
    assert [name for name in FUNCTIONS if ">>>" not in getattr(calculators, name).__doc__] == []
    assert [name for name in FUNCTIONS if not re.search(rf"`{name}\b", manual)] == []
