"""The checks of PCD 5. Each edition is examined by itself, with whatever tables and rows it holds."""
