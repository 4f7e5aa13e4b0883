"""Drawings and charts as Matplotlib figures, and their SVG, PDF and PNG files."""
