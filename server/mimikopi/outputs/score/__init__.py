"""Scores, lead sheets, chord charts and tablature, as MusicXML and as PDF."""
