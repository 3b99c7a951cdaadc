"""One analyser a mode: blocks of audio in, events out."""

from mimikopi.analysis.modes import make_analyser
from mimikopi.analysis.recordings import analyse_recording

__all__ = ["analyse_recording", "make_analyser"]
