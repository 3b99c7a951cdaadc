"""Which mode to choose, as `--help` says it."""

MODE_GUIDE = """\
which mode to choose:
  drums    drum hits by piece, from a kit alone or in a band
  melody   one voice or instrument, one note at a time, with its pitch bends
  notes    all notes of a piano, guitar or ensemble, on one track; --chords names the chords
  parts    all notes, on a track for each instrument that you name with --part
"""
