"""The processes that do what visitors ask within limits, and the jobs that they run."""
