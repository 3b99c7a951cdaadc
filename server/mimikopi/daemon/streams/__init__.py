"""Live streams: one thread each, from a source to OSC, MIDI and the journal."""
