"""What Explore draws: a trace as frames, with captions, colours and names. It is plain data, with no widgets."""
