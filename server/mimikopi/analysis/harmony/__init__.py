"""Chord names from notes."""
