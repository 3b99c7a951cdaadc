// A stream's piano roll, with pitch lines.

import { least, most } from "./editor/search.js";
import { colourOf, isBlackKey, Pen } from "./pen.js";

const FEWEST_KEYS = 24;

export function keyRange(notes) {
  const keys = notes.length ? notes.map((note) => note.key) : [60];
  const [low, high] = [least(keys), most(keys)];
  const spare = Math.max(2, (FEWEST_KEYS - (high - low)) / 2);
  return [low - spare, high + spare];
}

/** Notes are as in the JSON output; one that still sounds has an infinite end. */
export function drawRoll(canvas, notes, parts, { fromS, spanS, keys: [low, high] }) {
  const pen = new Pen(canvas);
  const keyPx = pen.height / (high - low);
  const x = (timeS) => Math.min(((timeS - fromS) / spanS) * pen.width, pen.width + 1);
  const y = (key) => pen.height - (key - low) * keyPx;
  for (let key = Math.ceil(low); key < high; key++) {
    if (isBlackKey(key)) pen.fill(pen.ink, 0.07, [[0, y(key + 0.5), pen.width, keyPx]]);
    if (key % 12 === 0) pen.label(pen.ink, `C${key / 12 - 1}`, 4, y(key));
  }
  for (const note of notes.filter((one) => one.end_s > fromS)) {
    const [left, right] = [x(note.start_s), x(note.end_s)];
    const box = [left, y(note.key + 0.45), Math.max(right - left - 1, 2), 0.9 * keyPx];
    pen.fill(colourOf(parts.indexOf(note.part)), 0.35 + note.velocity / 200, [box]);
    const points = note.bends.map(([timeS, cents]) => [x(timeS), y(note.key + cents / 100)]);
    if (points.length) pen.line(pen.text, 0.9, [...points, [right, points.at(-1)[1]]]);
  }
}
