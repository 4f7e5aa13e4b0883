"""What the Learn view shows: a run stop by stop, the sandbox and the lesson. Plain data, and no widgets."""
