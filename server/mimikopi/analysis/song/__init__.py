"""The mode `song`."""
