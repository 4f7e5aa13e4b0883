"""Prepares a contact log for "Play the day", on the screen and in films."""
