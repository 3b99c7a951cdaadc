"""Random music, and the audio and labels rendered from it."""
