// One part, or one piece of the kit: which of its notes sound at a sensitivity, and how long.

import { CERTAIN, inOrder } from "./notes.js";
import { clamp, firstIndex, least, most } from "./search.js";

const USUAL_SENSITIVITY = 0.5;
// A note that begins this soon after another has ended has interrupted it.
const TOUCHING_S = 0.03;
// A miss is offered if this much more sensitivity would find it. Few of the rest are notes.
const NEAR_MISS = 0.3;
// Confidences and sensitivities come in hundredths.
const STEP = 0.01;

const isJudged = (note) => note.confidence < CERTAIN;
const isCertain = (note) => note.confidence === CERTAIN;

/** The sensitivity that tells those that were heard from those that were missed. */
function sensitivityOf(judged) {
  const confidences = (isMissed) =>
    judged.filter((note) => note.isMissed === isMissed).map((note) => note.confidence);
  const bounds = [most(confidences(true)) + STEP, least(confidences(false))];
  return 1 - clamp(1 - USUAL_SENSITIVITY, ...bounds);
}

export class Lane {
  /** In order of time, as they sound. */
  notes = [];
  /** Those that a higher sensitivity would add. */
  missed = [];
  /** Of those, the likelier ones that no note covers. */
  offered = [];
  #longestS = 0;

  /** `about` has its `id`, `name`, `isHit` and `isLine`. Without a sensitivity it is as heard. */
  constructor(about, all, sensitivity) {
    Object.assign(this, about);
    const judged = all.filter(isJudged);
    this.isAdjustable = judged.length > 0;
    this.sensitivity = sensitivity ?? sensitivityOf(judged);
    const passes = (note) =>
      sensitivity === undefined || !isJudged(note)
        ? !note.isMissed
        : note.confidence + sensitivity > 1 - STEP / 2;
    const lastOnKey = new Map();
    for (const note of this.#besideEdits(all.sort(inOrder))) {
      const before = lastOnKey.get(note.key);
      if (passes(note)) lastOnKey.set(note.key, this.#sound({ ...note }, before));
      else this.#dismiss(note, before);
    }
    const lengthS = (note) => note.end_s - note.start_s;
    this.#longestS = Math.max(most(this.notes.map(lengthS)), most(this.missed.map(lengthS)));
  }

  /** Those of its `notes` or `offered` that touch that time. */
  between(fromS, toS, notes = this.notes) {
    const first = firstIndex(notes, (note) => note.start_s >= fromS - this.#longestS);
    const end = firstIndex(notes, (note) => note.start_s >= toS);
    return notes.slice(first, end).filter((note) => note.end_s > fromS);
  }

  /** Where a person has settled a note, no miss is offered. */
  #besideEdits(all) {
    const settled = Map.groupBy(all.filter(isCertain), (note) => (this.isLine ? 0 : note.key));
    return all.filter((note) => {
      const near = (note.isMissed && settled.get(this.isLine ? 0 : note.key)) || [];
      const after = firstIndex(near, (one) => one.start_s > note.start_s + TOUCHING_S);
      return !(near[after - 1]?.end_s > note.start_s + (this.isHit ? 0 : TOUCHING_S));
    });
  }

  #sound(note, before) {
    if (before?.end_s > note.start_s && before.start_s < note.start_s) {
      if (note.isMissed && !this.isHit) note.end_s = Math.max(note.end_s, before.end_s);
      before.end_s = note.start_s;
    }
    const last = this.notes.at(-1);
    const givesWay = this.isLine && last && !isCertain(last) && (last.isMissed || note.isMissed);
    if (givesWay && last.start_s < note.start_s) last.end_s = Math.min(last.end_s, note.start_s);
    this.notes.push(note);
    return note;
  }

  /** Without a repeat that was heard, the note before it goes on. */
  #dismiss(note, before) {
    const goesOn = !this.isHit && !note.isMissed && before && !isCertain(before);
    if (goesOn && before.end_s > note.start_s - TOUCHING_S) {
      before.end_s = Math.max(before.end_s, note.end_s);
    }
    this.missed.push(note);
    const isNear = !(note.confidence + this.sensitivity + NEAR_MISS < 1);
    const isCovered = !this.isHit && before?.end_s > (note.start_s + note.end_s) / 2;
    if (isNear && !isCovered) this.offered.push(note);
  }
}
