// Plays a recording, and beside it the notes that were found, on a plain synthesiser.

const AHEAD_S = 0.25;
const TICK_MS = 60;
// For a drum's General MIDI key: where its tone or noise lies in Hz, its length, and its kind.
const DRUMS = {
  36: [55, 0.2, "tone"],
  41: [95, 0.3, "tone"],
  47: [130, 0.3, "tone"],
  50: [180, 0.25, "tone"],
  38: [1800, 0.18],
  37: [900, 0.05],
  39: [1300, 0.12],
  42: [9000, 0.06],
  46: [8000, 0.35],
  49: [5000, 0.9],
  51: [6500, 0.45],
};

export class Player {
  audio = new Audio();
  notes = [];
  #balance = 0.5;
  #context;
  #out;
  #noise;
  #scheduledS = 0;

  constructor() {
    for (const event of ["playing", "pause", "seeked"]) {
      this.audio.addEventListener(event, () => this.#restart());
    }
    setInterval(() => this.audio.paused || this.#schedule(), TICK_MS);
    this.balance = this.#balance;
  }

  load(file) {
    URL.revokeObjectURL(this.audio.src);
    this.audio.src = URL.createObjectURL(file);
  }

  /** From 0, the recording alone, to 1, the notes alone. */
  set balance(share) {
    this.#balance = share;
    this.audio.volume = Math.min(1, 2 - 2 * share);
    if (this.#out) this.#out.gain.value = 0.25 * Math.min(1, 2 * share);
  }

  async toggle() {
    if (!this.audio.paused) return this.audio.pause();
    this.#context ??= new AudioContext();
    await this.audio.play().catch(() => {
      throw new Error("This browser cannot play that file; the notes can still be downloaded.");
    });
  }

  /** What was scheduled falls silent with its output. */
  #restart() {
    if (!this.#context) return;
    this.#out?.disconnect();
    this.#out = new GainNode(this.#context);
    this.#out.connect(this.#context.destination);
    this.balance = this.#balance;
    this.#scheduledS = this.audio.currentTime;
  }

  #schedule() {
    if (!this.#out) return;
    const nowS = this.audio.currentTime;
    // The recording's clock tells what is heard, and the synthesiser's what is sent.
    const offsetS = this.#context.currentTime - (this.#context.outputLatency ?? 0) - nowS;
    const fromS = Math.max(this.#scheduledS, nowS - 0.05);
    this.#scheduledS = nowS + AHEAD_S;
    for (const note of this.notes) {
      if (note.start_s >= fromS && note.start_s < this.#scheduledS) {
        this.#sound(note, Math.max(note.start_s + offsetS, this.#context.currentTime));
      }
    }
  }

  #sound(note, atS) {
    const context = this.#context;
    const isHit = !note.bends;
    const pitched = [440 * 2 ** ((note.key - 69) / 12), note.end_s - note.start_s, "tone"];
    const [frequency, lengthS, kind] = (isHit && DRUMS[note.key]) || pitched;
    const level = ((isHit ? 3 : 1) * note.velocity) / 127;
    const envelope = new GainNode(context, { gain: 0 });
    envelope.gain.setTargetAtTime(level, atS, 0.001);
    envelope.gain.setTargetAtTime(0, atS + (isHit ? 0.005 : lengthS), isHit ? lengthS / 3 : 0.02);
    envelope.connect(this.#out);
    const source = kind
      ? new OscillatorNode(context, { type: "triangle", frequency })
      : new AudioBufferSourceNode(context, { buffer: this.#noiseBuffer(), loop: true });
    const filter = { type: kind ? "allpass" : "bandpass", frequency };
    source.connect(new BiquadFilterNode(context, filter)).connect(envelope);
    for (const [timeS, cents] of note.bends ?? []) {
      source.detune.setTargetAtTime(cents, atS + Math.max(timeS - note.start_s, 0), 0.01);
    }
    source.start(atS);
    source.stop(atS + 2 * lengthS + 0.1);
  }

  #noiseBuffer() {
    if (!this.#noise) {
      this.#noise = new AudioBuffer({ length: 48000, sampleRate: 48000 });
      this.#noise.copyToChannel(
        Float32Array.from({ length: 48000 }, () => 2 * Math.random() - 1),
        0,
      );
    }
    return this.#noise;
  }
}
