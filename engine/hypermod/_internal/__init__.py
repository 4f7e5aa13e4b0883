"""Helpers that the engine and the explorer share. None of them is public."""
