"""Editions of PCD 5: the register, the files that users add, and keeping those through every build."""
