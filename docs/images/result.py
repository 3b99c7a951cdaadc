"""Draws result.png: the demonstration piece, drums and reed mixed, as `song` hears it."""

import tempfile
from pathlib import Path

import soundfile
from PIL import Image

import mimikopi
from mimikopi import demo_piece

picture = Path(__file__).with_suffix(".png")
drums, melody = demo_piece.drums(), demo_piece.melody()
with tempfile.TemporaryDirectory() as folder:
    audio = Path(folder) / "demo.wav"
    soundfile.write(audio, (drums.audio + melody.audio) / 2, drums.rate_hz)
    mimikopi.transcribe("song", audio).save(picture)
Image.open(picture).convert("RGB").quantize(128).save(picture, optimize=True)
