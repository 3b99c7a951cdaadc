// Plays a take's notes, and beside them its recording if it has one.

import { Synth } from "./synth.js";

const AHEAD_S = 0.2;
const TICK_MS = 15;

export class Player {
  isPlaying = false;
  /** A start and an end, or null. */
  loop = null;
  #audio = new Audio();
  #synth = new Synth();
  #speed = 1;
  // Where it stood at a moment of the page's clock.
  #fromS = 0;
  #fromMs = 0;
  #startedS = 0;
  #untilS = 0;
  #scheduledS = null;
  #timer;

  /** `notesBetween(fromS, toS)` gives those that touch that time. */
  constructor(durationS, notesBetween) {
    Object.assign(this, { durationS, notesBetween });
  }

  /** False if the browser cannot play it. */
  load(recording) {
    this.unload();
    const audio = this.#audio;
    audio.src = URL.createObjectURL(recording);
    return new Promise((resolve) => {
      audio.onloadeddata = () => resolve(true);
      audio.onerror = () => resolve(false);
    });
  }

  unload() {
    this.pause();
    URL.revokeObjectURL(this.#audio.src);
    this.#audio.removeAttribute("src");
    this.#audio.load();
  }

  get timeS() {
    if (!this.isPlaying) return this.#fromS;
    if (!this.#audio.paused) return this.#audio.currentTime;
    return this.#fromS + (this.#speed * (performance.now() - this.#fromMs)) / 1000;
  }

  set timeS(timeS) {
    this.#startedS = Math.max(Math.min(timeS, this.durationS), 0);
    this.#jump(this.#startedS);
  }

  /** The recording keeps its pitch. */
  set speed(speed) {
    const { timeS } = this;
    this.#speed = this.#audio.defaultPlaybackRate = this.#audio.playbackRate = speed;
    this.#jump(timeS);
  }

  /** From 0, the recording alone, to 1, the notes alone. */
  set balance(share) {
    this.#audio.volume = Math.min(1, 2 - 2 * share);
    this.#synth.level = Math.min(1, 2 * share);
  }

  play(untilS = this.durationS) {
    const [firstS, endS] = this.loop ?? [0, this.durationS];
    const isOutside = untilS === this.durationS && (this.#fromS < firstS || this.#fromS >= endS);
    [this.isPlaying, this.#untilS] = [true, untilS];
    this.timeS = isOutside ? firstS : this.#fromS;
    clearInterval(this.#timer);
    this.#timer = setInterval(() => this.#tick(), TICK_MS);
  }

  pause() {
    [this.#fromS, this.isPlaying] = [this.timeS, false];
    clearInterval(this.#timer);
    this.#audio.pause();
    this.#synth.hush();
  }

  /** Goes back to where it started. */
  stop() {
    this.pause();
    this.#fromS = this.#startedS;
  }

  /** After the notes have changed. */
  refresh() {
    this.#synth.hush();
    this.#scheduledS = null;
  }

  #jump(timeS) {
    [this.#fromS, this.#fromMs] = [timeS, performance.now()];
    this.refresh();
    if (!this.isPlaying) return;
    if (timeS < this.#audio.duration) {
      this.#audio.currentTime = timeS;
      // A pause may overtake it.
      this.#audio.play().catch(() => {});
    } else this.#audio.pause();
  }

  #tick() {
    if (this.#audio.seeking) return;
    const [nowS, beforeS] = [this.timeS, this.#fromS];
    // The page's clock takes over where the recording ends.
    [this.#fromS, this.#fromMs] = [nowS, performance.now()];
    const loops = this.loop && beforeS < this.loop[1] && this.loop[1] <= this.#untilS;
    const endS = loops ? this.loop[1] : this.#untilS;
    if (nowS >= endS) return loops ? this.#jump(this.loop[0]) : this.stop();
    const [synth, speed, isChasing] = [this.#synth, this.#speed, this.#scheduledS === null];
    const fromS = this.#scheduledS ?? beforeS;
    this.#scheduledS = Math.max(Math.min(nowS + AHEAD_S * speed, endS), fromS);
    for (const note of this.notesBetween(fromS, this.#scheduledS)) {
      if (note.start_s < fromS && (note.isHit || !isChasing)) continue;
      const startS = Math.max(note.start_s, nowS);
      // The recording's clock tells what is heard, and the synthesiser's what is sent.
      const waitS = Math.max((startS - nowS) / speed - synth.latencyS, 0);
      synth.play(note, synth.nowS + waitS, startS, speed);
    }
  }
}
