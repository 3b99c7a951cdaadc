"""A drummer plays and then rests, while another plays on 40 dB down.

PYTHONPATH=tests python -m bench.gate SHARED
"""

from __future__ import annotations

import sys
from pathlib import Path

import numpy as np
import soundfile

from support.hearing import from_file, from_stream, heard, pairs

PLAYED_S = 6


def main():
    clips = sorted(Path(sys.argv[1]).glob("corpus/drums-solo/*.flac"))
    rate_hz = soundfile.info(clips[0]).samplerate
    kits = [soundfile.read(clip, 2 * PLAYED_S * rate_hz, dtype="float32")[0] for clip in clips]
    kits = [0.5 * kit / np.abs(kit).max() for kit in kits]
    for title, listen in (("file", from_file), ("live", from_stream)):
        counts = np.zeros(4, int)
        for own, other in zip(kits, [*kits[1:], kits[0]], strict=True):
            fade = np.clip(20 * (PLAYED_S - np.arange(len(own)) / rate_hz), 0, 1)
            audio = own * fade + 0.01 * other
            gate_db = 20 * np.log10(0.01 * np.abs(other).max()) + 6  # as /calibrate sets it
            free, gated = (
                heard(listen("drums", audio, rate_hz, gate=gate), rate_hz)
                for gate in ("off", gate_db)
            )
            players = [hit for hit in free if hit.time_s < PLAYED_S - 0.1]
            bleeds = (sum(hit.time_s > PLAYED_S for hit in hits) for hits in (free, gated))
            counts += *bleeds, len(pairs(players, gated)), len(players)
        print(
            "{}: bleed gives {} hits, gated {}; {} of the player's {} stay".format(title, *counts)
        )


if __name__ == "__main__":
    main()
