"""What a live stream reports when its input opens on hiss, rumble or hum, and nobody plays.

PYTHONPATH=tests python -m bench.noise
"""

from __future__ import annotations

from itertools import product

from support.drum_sounds import NOISES, RATE_HZ, input_noise
from support.hearing import from_stream, heard

LENGTH_S = 4

if __name__ == "__main__":
    cases = list(product(NOISES, 4 * (-66, -60, -54, -48)))
    for mode in ("drums", "melody", "notes"):
        found = [
            (kind, level_dbfs)
            for seed, (kind, level_dbfs) in enumerate(cases)
            for _ in heard(
                from_stream(mode, input_noise(kind, level_dbfs, LENGTH_S, seed), RATE_HZ), RATE_HZ
            )
        ]
        print(f"{mode}: {len(found)} in {LENGTH_S * len(cases)} s", *sorted(set(found)))
