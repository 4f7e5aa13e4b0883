"""A module for each format. Each turns its input into meetings."""
