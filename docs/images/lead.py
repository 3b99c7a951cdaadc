"""Draws lead.png: the demonstration piece's tune over a few chords, as a lead sheet."""

import subprocess
import tempfile
from pathlib import Path

import soundfile
from band import RATE_HZ, demo_song
from PIL import Image, ImageOps

import mimikopi

picture = Path(__file__).with_suffix(".png")
with tempfile.TemporaryDirectory() as folder:
    demo = Path(folder) / "Demo.wav"
    soundfile.write(demo, demo_song(), RATE_HZ)
    mimikopi.transcribe("song", demo, layout="lead").save(pdf := demo.with_suffix(".pdf"))
    subprocess.run(["pdftoppm", "-r", "150", "-gray", "-singlefile", pdf, pdf], check=True)
    page = Image.open(f"{pdf}.pgm")
    ImageOps.expand(page.crop(ImageOps.invert(page).getbbox()), 24, 255).save(
        picture, optimize=True
    )
