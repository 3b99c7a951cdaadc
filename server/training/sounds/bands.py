"""Real bands, whose notes nobody has written down: the music of free games that Debian packages."""

from __future__ import annotations

import io
from fnmatch import fnmatch
from functools import cache, partial
from pathlib import Path, PurePosixPath
from zipfile import ZipFile

import numpy as np
import soundfile
from scipy.signal import resample_poly

from mimikopi.arrays import Floats
from training.chance import Rng, weighted
from training.sounds.recordings import GUITAR_SONGS, is_held_out
from training.workspace import Workspace, files_in

BAND_RATE_HZ = 16000
GAMES = Path("/usr/share/games")
# name: the folder or zip, the tracks in it, and how often it is drawn. Most songs are more like a
# racing game's music than a war's.
PACKAGES = {
    "0ad": (GAMES / "0ad/mods/public/public.zip", "audio/music/*.ogg", 2.5),
    "ufoai": (GAMES / "ufoai/base/0music.pk3", "music/*.ogg", 2),
    "supertuxkart": (GAMES / "supertuxkart/data/music", "*.ogg", 2.5),
    "hyperrogue": (Path("/usr/share/hyperrogue/music"), "*.ogg", 0.5),
    "openclonk": (GAMES / "openclonk/Music.ocg", "*.ogg", 1),
    "fretsonfire": (GUITAR_SONGS, "*/*/song.ogg", 1.5),
}
SHORTEST_S, LONGEST_S = 30, 240


def _decoded(place: Path, track: str, rate_hz: int) -> Floats:
    if place.is_dir():
        contents = (place / track).read_bytes()
    else:
        with ZipFile(place) as archive:
            contents = archive.read(track)
    with soundfile.SoundFile(io.BytesIO(contents)) as file:
        audio = file.read(LONGEST_S * file.samplerate, dtype="float32", always_2d=True)
        audio = resample_poly(audio @ np.ones(file.channels, np.float32), rate_hz, file.samplerate)
    if place == GUITAR_SONGS and track.endswith("song.ogg"):  # the player's part lies apart
        guitar = _decoded(place, track.replace("song.ogg", "guitar.ogg"), rate_hz)[: len(audio)]
        audio[: len(guitar)] += guitar
    return np.asarray(audio)


def _tracks(place: Path, pattern: str) -> list[str]:
    if place.is_dir():
        names = [path.relative_to(place).as_posix() for path in files_in(place, pattern)]
    else:
        with ZipFile(files_in(place.parent, place.name)[0]) as archive:
            names = sorted(name for name in archive.namelist() if fnmatch(name, pattern))
    # A faster copy would put a held-out tune into training.
    return [name for name in names if not PurePosixPath(name).stem.endswith(("_fast", "_f"))]


@cache
def load_bands(
    workspace: Workspace, held_out: bool, rate_hz: int = BAND_RATE_HZ
) -> list[tuple[Floats, float]]:
    """Each track, with how often it is drawn."""
    shelf = "bands" if rate_hz == BAND_RATE_HZ else f"bands-{rate_hz}"
    bands = []
    for name, (place, pattern, weight) in PACKAGES.items():
        tracks = [
            workspace.mapped(
                f"{shelf}/{name}/{track}",
                [place if place.is_file() else place / track],
                partial(_decoded, place, track, rate_hz),
            )
            for number, track in enumerate(_tracks(place, pattern))
            if is_held_out(number) == held_out
        ]
        tracks = [track for track in tracks if len(track) > SHORTEST_S * rate_hz]
        bands += [(track, weight / len(tracks)) for track in tracks]
    return bands


def band_excerpt(rng: Rng, bands: list[tuple[Floats, float]], length: int, rate_hz: int) -> Floats:
    """At unit level, and at another speed, so in another key."""
    track = bands[weighted(rng, {number: band[1] for number, band in enumerate(bands)})][0]
    # Ratios near whole semitones, since a singer is in tune with the band.
    up, down = ((1, 1), (1, 1), (17, 18), (18, 17), (49, 55), (55, 49), (37, 44), (44, 37))[
        rng.integers(8)
    ]
    up *= rate_hz // BAND_RATE_HZ
    wanted = length * down // up + 64
    pieces = (track[first : first + wanted] for first in rng.integers(len(track) - wanted, size=2))
    piece = max((piece.astype(np.float32) for piece in pieces), key=np.std)  # seldom a silence
    return np.asarray(resample_poly(piece, up, down)[:length] / (piece.std() + 1e-6), np.float32)
