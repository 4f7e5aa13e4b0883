"""Bookmarks as slides, and their PowerPoint file."""
