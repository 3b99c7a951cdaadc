"""Judges a model on recordings that it was not trained on, and fits its thresholds there."""
