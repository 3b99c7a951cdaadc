"""What the operating system needs: whole-file writes, Ctrl-C, and starting at log-in."""
