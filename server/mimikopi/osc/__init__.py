"""Open Sound Control: packets, TCP framing, the table of addresses, and a client."""
