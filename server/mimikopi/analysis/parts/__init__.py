"""The mode `parts`, and learned instruments."""
