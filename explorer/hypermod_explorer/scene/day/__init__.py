"""Play the day: a log as the player and the film take it."""
