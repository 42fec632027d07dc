"""Checks of every document other than PCD 5: within each, across them, and against physics."""
