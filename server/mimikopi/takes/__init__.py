"""Live takes, journalled to disk as they grow, and read back after a crash."""
