"""From events to music: notes, tempo, beats, bars, quantizing, key and rhythm."""
