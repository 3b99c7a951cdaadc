"""Finds the tempo, the beats and the bars of a take."""
