"""What a user asks for, and the run from that to results. Nothing here draws."""
