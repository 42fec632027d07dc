"""Every use of what Datasette does not document, so that a new release of it is met in one place.

tests/site/test_internals.py names each use, and pyproject.toml pins the releases that have them.
"""
