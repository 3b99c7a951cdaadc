"""Music as hits and notes with known beats, for the beat tracker to learn from."""
