"""The parts of a data set: its meetings, groups, clock, slices and weights."""
