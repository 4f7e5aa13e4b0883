"""Anonymised exports. `step.py` swaps in a copy of the data before any writer runs, so no writer sees the original."""
