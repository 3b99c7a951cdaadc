// Notes and hits, and what can be done to them. Each is a row of the JSON output with an `id`,
// a `lane` and `isHit`, and is never changed in place.

import { clamp, least, most } from "./search.js";

/** The confidence of what a person has added, changed or kept. */
export const CERTAIN = 1;
// docs/accuracy.md says how many of the notes under this are wrong.
const DOUBTFUL = 0.7;
export const SHORTEST_S = 0.02;
const CURVES = ["bends", "loudness"];
const LETTERS = ["C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"];

export const keyName = (key) => `${LETTERS[key % 12]}${Math.floor(key / 12) - 1}`;
export const laneId = (isHit, name) => `${isHit ? "piece" : "part"}:${name}`;
export const isDoubtful = (note) => note.confidence < DOUBTFUL;
export const inOrder = (a, b) => a.start_s - b.start_s || a.key - b.key;
export const spanOf = (notes) => [
  least(notes.map((note) => note.start_s)),
  most(notes.map((note) => note.end_s)),
];

export function noteOf(row) {
  return { ...row, lane: laneId(row.isHit, row.isHit ? row.name : row.part) };
}

export function edited(note, changes = {}) {
  return noteOf({ ...note, ...changes, confidence: CERTAIN, isMissed: false });
}

export const copied = (note) => edited(note, { id: crypto.randomUUID() });

function curvesOf(note, change) {
  return Object.fromEntries(
    CURVES.filter((name) => note[name]).map((name) => [name, change(note[name], name)]),
  );
}

/** The points that count from `start_s` to `end_s`; the last one before them still holds. */
function curvesWithin(note, { start_s, end_s }) {
  return curvesOf(note, (points) => {
    const held = points.findLast(([timeS]) => timeS <= start_s);
    const inside = points.filter(([timeS]) => timeS > start_s && timeS < end_s);
    return held ? [[start_s, held[1]], ...inside] : inside;
  });
}

export function rowOf(note) {
  const { id, lane, isHit, isMissed, ...row } = note;
  return isHit ? row : { ...row, name: keyName(row.key), ...curvesWithin(note, note) };
}

export function shifted(note, byS) {
  const curves = curvesOf(note, (points) => points.map(([timeS, value]) => [timeS + byS, value]));
  return edited(note, { start_s: note.start_s + byS, end_s: note.end_s + byS, ...curves });
}

/** Its pitch line is centred on the new key: how far it lay from the old one was the mistake. */
export function transposed(note, semitones) {
  if (!semitones) return note;
  const bends = note.bends?.map(([timeS, cents]) => [timeS, cents - (note.cents ?? 0)]) ?? [];
  return edited(note, { key: note.key + semitones, bends, cents: 0 });
}

export function withEnd(note, endS) {
  return edited(note, { end_s: Math.max(endS, note.start_s + SHORTEST_S) });
}

export function withStart(note, startS) {
  return edited(note, { start_s: clamp(startS, 0, note.end_s - SHORTEST_S) });
}

export function withVelocity(note, velocity) {
  return edited(note, { velocity: clamp(Math.round(velocity), 1, 127) });
}

/** A hit gets a second stroke. */
export function split(note, atS) {
  const first = withEnd(note, Math.min(atS, note.end_s));
  return [first, copied(note.isHit ? shifted(note, atS - note.start_s) : withStart(note, atS))];
}

/** They are in order. The longest gives the key; of hits, the first stays. */
export function joined(notes) {
  const [first] = notes;
  if (first.isHit) return withVelocity(first, most(notes.map((note) => note.velocity)));
  const longest = notes.reduce((a, b) => (b.end_s - b.start_s > a.end_s - a.start_s ? b : a));
  const alike = notes.filter((note) => note.key === longest.key);
  const curves = curvesOf(longest, (_, name) =>
    alike.flatMap((note) => curvesWithin(note, note)[name] ?? []),
  );
  const [start_s, end_s] = spanOf(notes);
  return edited(longest, { id: first.id, start_s, end_s, ...curves });
}
