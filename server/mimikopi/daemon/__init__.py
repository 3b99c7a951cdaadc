"""The daemon: OSC in, streams and file jobs, events out."""
