"""Real programs for tests to talk to: the daemon, JACK and Pd."""
