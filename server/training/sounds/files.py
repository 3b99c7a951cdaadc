"""Reading sample files and SoundFonts, all at one rate."""

from __future__ import annotations

import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

import mido
import numpy as np
import soundfile
from scipy.ndimage import uniform_filter1d
from scipy.signal import resample_poly

from mimikopi.arrays import Floats

RATE_HZ = 32000
FONTS = {
    "fluid": "/usr/share/sounds/sf2/FluidR3_GM.sf2",
    "musescore": "/usr/share/sounds/sf3/MuseScore_General_Full.sf3",
    "tim": "/usr/share/sounds/sf2/TimGM6mb.sf2",
    "zeppelin": "/usr/share/sounds/sf2/Red_Zeppelin_4_LV2.sf2",
    "freepats": "/etc/timidity/freepats.cfg",
}


def read(path: Path, longest_s: float = 3.0) -> Floats:
    with soundfile.SoundFile(path) as file:
        audio = file.read(int(longest_s * file.samplerate), dtype="float32", always_2d=True)
        return np.asarray(resample_poly(audio.mean(axis=1), RATE_HZ, file.samplerate), np.float32)


def envelope(audio: Floats, width_s: float) -> Floats:
    return np.asarray(np.sqrt(np.abs(uniform_filter1d(audio**2, int(width_s * RATE_HZ)))))


def play_font(
    font: str, channel: int, strikes: Sequence[tuple[int, int, int]], length_s: float
) -> list[Floats]:
    """One dry recording for each (program, key, velocity)."""
    slot_s = length_s + 0.1
    track = mido.MidiTrack([mido.MetaMessage("set_tempo", tempo=1_000_000)])
    for program, key, velocity in strikes:
        track.append(mido.Message("program_change", channel=channel, program=program))
        track.append(mido.Message("note_on", channel=channel, note=key, velocity=velocity, time=20))
        held_ms = round(length_s * 1000) + 10
        track.append(mido.Message("note_off", channel=channel, note=key, time=held_ms))
        track.append(mido.Message("control_change", channel=channel, control=120, time=10))
        track.append(mido.Message("control_change", channel=channel, control=7, value=100, time=60))
    with tempfile.TemporaryDirectory() as folder:
        midi, wav = f"{folder}/in.mid", f"{folder}/out.wav"
        mido.MidiFile(ticks_per_beat=1000, tracks=[track]).save(midi)
        if font == "freepats":
            command = f"timidity -c {FONTS[font]} -Ow2 -s {RATE_HZ} -EFreverb=0 -EFchorus=0"
            command += f" --preserve-silence -o {wav} {midi}"
        else:
            command = f"fluidsynth -nqi -R0 -C0 -O float -r {RATE_HZ} -F {wav}"
            command += f" -o synth.dynamic-sample-loading=1 {FONTS[font]} {midi}"
        subprocess.run(command.split(), check=True, capture_output=True)
        audio = soundfile.read(wav, dtype="float32")[0][:, 0]
    starts = (round((index * slot_s + 0.015) * RATE_HZ) for index in range(len(strikes)))
    return [audio[start : start + int(length_s * RATE_HZ)].copy() for start in starts]
