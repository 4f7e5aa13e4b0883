"""Telling what a table holds, from its names and its values."""
