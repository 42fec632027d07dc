"""Runs the command as `python -m permea.cli`."""

from . import main

main(prog_name="permea")
