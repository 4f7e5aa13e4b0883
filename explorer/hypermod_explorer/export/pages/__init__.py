"""Web pages that work from a disk, with no server."""
