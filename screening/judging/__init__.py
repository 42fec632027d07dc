"""From results to verdicts: each substance, sum and fraction of oil against each material's limit."""
