"""A trace told as frames, with their captions and colours. Plain data, and no widgets."""
