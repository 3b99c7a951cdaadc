"""Drum parts, and the kits and drummers that play them."""
