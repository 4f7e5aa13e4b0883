"""The overview, which draws a circle for each community of large data."""
