"""Chord names from notes, and keys from chords."""
