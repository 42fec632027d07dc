"""The wording of each code that a Phrase can have."""

from . import norms, science

SENTENCES = norms.SENTENCES | science.SENTENCES
