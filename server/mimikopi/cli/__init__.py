"""The `mimikopi` command."""
