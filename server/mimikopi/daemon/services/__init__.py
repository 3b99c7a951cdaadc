"""What streams and jobs share: child processes, MIDI channels, and what a closed stream left."""
