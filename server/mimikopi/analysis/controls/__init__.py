"""The stage controls, which act on the events of any mode."""
