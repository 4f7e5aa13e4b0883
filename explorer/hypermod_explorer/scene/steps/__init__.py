"""The steps of a run as frames, with their captions."""
