"""Draws lead.png: the demonstration piece's tune over a few chords, as a lead sheet."""

import subprocess
import tempfile
from pathlib import Path

import numpy as np
import soundfile
from PIL import Image, ImageOps

import mimikopi
from mimikopi import demo_piece

A_MINOR, C, G, F = (45, 52, 57, 60), (48, 52, 55, 60), (43, 50, 55, 59), (41, 53, 57, 60)
HALF_BARS = (A_MINOR, A_MINOR, C, G, F, C, G, A_MINOR)

drums, melody = demo_piece.drums(), demo_piece.melody()
audio, time_s = drums.audio + melody.audio, np.arange(drums.rate_hz) / drums.rate_hz
for number, keys in enumerate(HALF_BARS):
    first = round((melody.sounds[0].time_s + number * 120 / demo_piece.TEMPO_BPM) * drums.rate_hz)
    for hz, overtone in ((440 * 2 ** ((key - 69) / 12), n) for key in keys for n in range(1, 9)):
        fade = np.exp(-time_s * (1 + overtone / 2)) * np.minimum(1, 20 * (1 - time_s))
        partial = np.sin(2 * np.pi * hz * overtone * time_s) * fade / overtone
        audio[first : first + len(time_s)] += 0.07 * partial
picture = Path(__file__).with_suffix(".png")
with tempfile.TemporaryDirectory() as folder:
    demo = Path(folder) / "Demo.wav"
    soundfile.write(demo, audio / 2, drums.rate_hz)
    mimikopi.transcribe("song", demo, layout="lead").save(pdf := demo.with_suffix(".pdf"))
    subprocess.run(["pdftoppm", "-r", "150", "-gray", "-singlefile", pdf, pdf], check=True)
    page = Image.open(f"{pdf}.pgm")
    ImageOps.expand(page.crop(ImageOps.invert(page).getbbox()), 24, 255).save(
        picture, optimize=True
    )
