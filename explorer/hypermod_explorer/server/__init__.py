"""Serving the page: in a browser, in a window, or in a notebook."""
