// A plain synthesiser for notes and hits.

// For each piece: where its tone or noise lies in Hz, its length, and whether it is a tone.
const DRUMS = new Map([
  ["kick", [60, 0.2, true]],
  ["tom_low", [95, 0.3, true]],
  ["tom_mid", [130, 0.3, true]],
  ["tom_high", [180, 0.25, true]],
  ["snare", [1800, 0.18]],
  ["sidestick", [900, 0.05]],
  ["clap", [1300, 0.12]],
  ["hihat_closed", [9000, 0.06]],
  ["hihat_open", [8000, 0.35]],
  ["crash", [5000, 0.9]],
  ["ride", [6500, 0.45]],
]);
const LEVEL = 0.12;
const FADE_S = 0.008;

const hertzOf = (key) => 440 * 2 ** ((key - 69) / 12);

let context;
let noise;

/** It may only be made after a click or a key. */
function audioContext() {
  context ??= new AudioContext();
  if (context.state === "suspended") context.resume();
  return context;
}

function noiseSource() {
  if (!noise) {
    noise = new AudioBuffer({ length: 48000, sampleRate: 48000 });
    noise.copyToChannel(
      Float32Array.from({ length: 48000 }, () => 2 * Math.random() - 1),
      0,
    );
  }
  return new AudioBufferSourceNode(context, { buffer: noise, loop: true });
}

export class Synth {
  #out;
  #level = 1;

  get nowS() {
    return audioContext().currentTime;
  }

  /** How long a sound takes to reach the ear. */
  get latencyS() {
    return audioContext().outputLatency ?? 0;
  }

  set level(level) {
    this.#level = level;
    if (this.#out) this.#out.gain.value = LEVEL * level;
  }

  /** Ends what sounds, and what has been scheduled. */
  hush() {
    const out = this.#out;
    this.#out = null;
    out?.gain.setTargetAtTime(0, context.currentTime, FADE_S);
    setTimeout(() => out?.disconnect(), 10000 * FADE_S);
  }

  /** Plays it from `fromS` of the take, at `atS` on its own clock, at a speed. */
  play(note, atS = this.nowS, fromS = note.start_s, speed = 1) {
    if (!this.#out) {
      this.#out = new GainNode(audioContext(), { gain: LEVEL * this.#level });
      this.#out.connect(context.destination);
    }
    const envelope = new GainNode(context, { gain: 0 });
    envelope.connect(this.#out);
    envelope.gain.setTargetAtTime((note.isHit ? 6 : 1) * (0.2 + note.velocity / 160), atS, 0.001);
    if (note.isHit) return this.#strike(note, envelope, atS);
    const frequency = hertzOf(note.key);
    // Overtones, so that a bass is heard on small loudspeakers.
    const source = new OscillatorNode(context, { type: "sawtooth", frequency });
    const cutOff = { frequency: Math.min(2 * frequency + 500, 12000) };
    source.connect(new BiquadFilterNode(context, cutOff)).connect(envelope);
    for (const [timeS, cents] of note.bends ?? []) {
      source.detune.setTargetAtTime(cents, atS + Math.max(timeS - fromS, 0) / speed, 0.01);
    }
    const endS = atS + Math.max((note.end_s - fromS) / speed - FADE_S, 0.01);
    envelope.gain.setTargetAtTime(0, endS, FADE_S);
    source.start(atS);
    source.stop(endS + 10 * FADE_S);
  }

  #strike(hit, envelope, atS) {
    const [frequency, lengthS, isTone] = DRUMS.get(hit.name) ?? [hertzOf(hit.key + 24), 0.1, true];
    const source = isTone ? new OscillatorNode(context, { frequency }) : noiseSource();
    source.detune.setValueAtTime(isTone ? 1800 : 0, atS).setTargetAtTime(0, atS, 0.015);
    const filter = { type: isTone ? "allpass" : "bandpass", frequency };
    source.connect(new BiquadFilterNode(context, filter)).connect(envelope);
    envelope.gain.setTargetAtTime(0, atS + 0.005, lengthS / 3);
    source.start(atS);
    source.stop(atS + 2 * lengthS + 0.1);
  }
}
