"""A laboratory file to verdicts and pipe advice."""
