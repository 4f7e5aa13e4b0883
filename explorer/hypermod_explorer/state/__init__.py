"""One tab's state, its jobs, and its workspace of uploads and bookmarks."""
