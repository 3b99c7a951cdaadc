"""The process that holds the Link session. Each line of its input is a stride, or null to stop."""

from __future__ import annotations

import json
import sys
import time

import link

# Forcing the beat disturbs the other peers, so a smaller error is left alone.
_SLACK_S = 0.002


def main() -> None:
    session = link.Link(120)
    session.startStopSyncEnabled = session.enabled = True
    clock, is_playing = session.clock(), False
    for line in sys.stdin:
        if stride := json.loads(line):
            start_s, length_s, quarters, place, bar = stride
            time.sleep(min(max(start_s - time.perf_counter(), 0), 1))
            ahead_us = max(clock.micros() - 1e6 * time.perf_counter() for _ in range(3))
            state, at_us = session.captureAppSessionState(), round(1e6 * start_s + ahead_us)
            if abs((tempo_bpm := 60 * quarters / length_s) - state.tempo()) > 0.005:
                state.setTempo(tempo_bpm, at_us)
            quantum = bar or 1
            beat = state.beatAtTime(at_us, quantum)
            error = (place - beat + quantum / 2) % quantum - quantum / 2
            if abs(error) * 60 / tempo_bpm > _SLACK_S:
                state.forceBeatAtTime(beat + error, at_us, quantum)
            if bar and not place and not is_playing:
                is_playing = True
                state.setIsPlaying(True, at_us)
        else:
            state, is_playing = session.captureAppSessionState(), False
            state.setIsPlaying(False, clock.micros())
        session.commitAppSessionState(state)
    time.sleep(0.1)  # for the last news to leave


if __name__ == "__main__":
    main()
