"""Reads a table of no declared format, as far as the table itself gives evidence."""
