"""Fitting the resolution to the data, which goes beyond the paper."""
