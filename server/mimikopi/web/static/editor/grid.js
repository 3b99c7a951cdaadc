// A take's beats and bars. Each correction returns a new `tempo` object, as in the JSON output.

import { clamp, firstIndex, nearestIndex } from "./search.js";

// What the daemon takes for the length of a quarter note, with room for its rounding.
const [SHORTEST_QUARTER_S, LONGEST_QUARTER_S] = [0.05, 9];
// A bar line that is put this many beats from a beat means that beat.
const ON_THE_BEAT = 0.2;
const QUICK_THREE_BPM = 135;

function meterOf(signature) {
  const [count, unit = 4] = signature.split("/").map(Number);
  const quarters = unit === 8 && [6, 9, 12].includes(count) ? 1.5 : Math.min(4 / unit, 1);
  return { quarters, beats: Math.round((4 * count) / unit / quarters) };
}

export class Grid {
  constructor(tempo, durationS) {
    Object.assign(this, { tempo, durationS, meter: meterOf(tempo.time_signature) });
    const beatsS = tempo.beats_s.length ? [...tempo.beats_s] : [0];
    const stepS = beatsS.at(-1) - beatsS.at(-2) || (60 * this.meter.quarters) / tempo.bpm;
    while (beatsS.length < 3 || beatsS.at(-1) < durationS) beatsS.push(beatsS.at(-1) + stepS);
    this.beatsS = beatsS;
    this.barsS = this.#barLines();
  }

  beatAt(timeS) {
    const { beatsS } = this;
    const beat = clamp(firstIndex(beatsS, (one) => one > timeS) - 1, 0, beatsS.length - 2);
    return beat + (timeS - beatsS[beat]) / (beatsS[beat + 1] - beatsS[beat]);
  }

  timeAt(beat) {
    const whole = clamp(Math.floor(beat), 0, this.beatsS.length - 2);
    return this.beatsS[whole] + (beat - whole) * (this.beatsS[whole + 1] - this.beatsS[whole]);
  }

  /** On the nearest of so many steps in a beat; with none, where it was. */
  snapped(timeS, steps) {
    return steps ? this.timeAt(Math.round(this.beatAt(timeS) * steps) / steps) : timeS;
  }

  barNear(timeS) {
    return this.barsS[nearestIndex(this.barsS, timeS)] ?? this.beatsS[0];
  }

  /** Each new beat lasts `step` old ones. The bar line nearest to `nearS` stays one, as below. */
  recounted(step, nearS, signature) {
    const barS = this.barNear(nearS);
    const first = Math.round(this.beatAt(barS)) % step;
    const length = Math.ceil((this.beatsS.length - first) / step) + 1;
    const beatsS = Array.from({ length }, (_, beat) => this.timeAt(first + beat * step));
    return this.#tempoOf(beatsS, barS, signature);
  }

  steady(bpm, nearS) {
    if (!(bpm >= 20 && bpm <= 400)) throw new Error("A tempo is a number from 20 to 400.");
    const [stepS, barS] = [(60 * this.meter.quarters) / bpm, this.barNear(nearS)];
    const length = Math.ceil(this.durationS / stepS) + 2;
    const beatsS = Array.from({ length }, (_, beat) => (barS % stepS) + beat * stepS);
    return this.#tempoOf(beatsS, barS);
  }

  inMeter(signature, nearS) {
    const [from, to] = [this.meter, meterOf(signature)];
    const isInThree = ({ quarters, beats }) => quarters === 1 && beats === 3;
    const bpm = this.tempo.bpm;
    // A compound beat is easily taken for a quick bar of three, and a bar of 6/8 for a slow one.
    let step = Math.min(to.quarters, 1) / Math.min(from.quarters, 1);
    if (isInThree(from) && to.quarters === 1.5) step = bpm > QUICK_THREE_BPM ? 3 : 1.5;
    if (from.quarters === 1.5 && isInThree(to)) step = from.beats === 2 ? 2 / 3 : 1 / 3;
    return this.recounted(step, nearS, signature);
  }

  /** Between two beats, it moves every beat by that part of one. */
  withBarAt(timeS) {
    const off = this.beatAt(timeS) - Math.round(this.beatAt(timeS));
    const shift = Math.abs(off) > ON_THE_BEAT ? (off + 1) % 1 : 0;
    const beatsS = this.beatsS.map((_, beat) => this.timeAt(beat + shift));
    if (timeS < beatsS[0]) beatsS.unshift(this.timeAt(shift - 1));
    return this.#tempoOf(beatsS, timeS);
  }

  withBeatMoved(beat, timeS) {
    const roomS = 1.01 * SHORTEST_QUARTER_S * this.meter.quarters;
    const [beforeS, afterS] = [this.beatsS[beat - 1] ?? -roomS, this.timeAt(beat + 1)];
    return this.#barredAsBefore(
      this.beatsS.with(beat, clamp(timeS, beforeS + roomS, afterS - roomS)),
    );
  }

  withBeatAdded(timeS) {
    return this.#barredAsBefore([...this.beatsS, timeS].sort((a, b) => a - b));
  }

  withoutBeat(beat) {
    return this.#barredAsBefore(this.beatsS.toSpliced(beat, 1));
  }

  #barredAsBefore(beatsS) {
    const { pickup_beats, signatures } = this.tempo;
    return { ...this.#tempoOf(beatsS, 0), pickup_beats, signatures };
  }

  #tempoOf(beatsS, barS, signature = this.tempo.time_signature) {
    const { quarters, beats } = meterOf(signature);
    const quartersS = beatsS.slice(1).map((timeS, beat) => (timeS - beatsS[beat]) / quarters);
    quartersS.sort((a, b) => a - b);
    if (quartersS[0] < SHORTEST_QUARTER_S) throw new Error("The beats would be too close.");
    if (quartersS.at(-1) > LONGEST_QUARTER_S) throw new Error("The beats would be too far apart.");
    return {
      bpm: Number((60 / quartersS[quartersS.length >> 1]).toFixed(3)),
      meter: beats,
      time_signature: signature,
      pickup_beats: nearestIndex(beatsS, barS) % beats,
      assumed: false,
      beats_s: beatsS,
    };
  }

  #barLines() {
    const { signatures, time_signature, pickup_beats } = this.tempo;
    const spans = signatures?.map((one) => [this.beatAt(one.start_s), one.time_signature]) ?? [
      [pickup_beats, time_signature],
    ];
    return spans.flatMap(([first, signature], at) => {
      const { beats, quarters } = meterOf(signature);
      const bar = (beats * quarters) / this.meter.quarters;
      const length = Math.ceil(((spans[at + 1]?.[0] ?? this.beatsS.length) - first) / bar - 0.01);
      return Array.from({ length }, (_, count) => this.timeAt(first + count * bar));
    });
  }
}
