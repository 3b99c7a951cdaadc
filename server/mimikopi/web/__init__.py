"""The control page and its server, which is a client of the daemon in a process of its own."""
