"""The mode `drums`, and learned kits."""
