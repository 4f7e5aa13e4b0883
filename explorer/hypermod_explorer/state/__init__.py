"""The state of each browser tab, its background jobs, and the history that keeps its work on disk."""
