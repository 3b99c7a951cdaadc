"""Sampled and synthesised sounds to play training music with."""
