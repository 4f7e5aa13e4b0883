"""Replacing people's ids with pseudonyms before an export is written."""
