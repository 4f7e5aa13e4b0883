"""The run and the day as MP4 and GIF films."""
