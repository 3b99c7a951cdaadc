// A piano roll with pitch lines, a lane for each drum, bar lines and chords.

import { chordName } from "./dom.js";

// Okabe and Ito's colours, which stay apart for colour-blind readers.
const COLOURS = ["#56b4e9", "#e69f00", "#00b386", "#cc79a7", "#d55e00", "#c9bd2a", "#4a8fd4"];
const FEWEST_KEYS = 24;
const TOP_PX = 18;

export function keyRange(notes) {
  const keys = notes.length ? notes.map((note) => note.key) : [60];
  const low = keys.reduce((a, b) => Math.min(a, b));
  const high = keys.reduce((a, b) => Math.max(a, b));
  const spare = Math.max(2, (FEWEST_KEYS - (high - low)) / 2);
  return [low - spare, high + spare];
}

/** Notes and hits are as in the JSON output; a note that still sounds has an infinite end. */
export function drawRoll(canvas, music, { fromS, spanS, keys: [low, high], cursorS }) {
  const { notes, parts, hits = [], pieces = [], beats = [], chords = [] } = music;
  const { clientWidth: width, clientHeight: height } = canvas;
  canvas.width = Math.round(width * devicePixelRatio);
  canvas.height = Math.round(height * devicePixelRatio);
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.font = "11px system-ui, sans-serif";
  const ink = getComputedStyle(canvas).color;
  const hasKeys = notes.length > 0 || !pieces.length;
  const lanePx = Math.min(
    hasKeys ? 14 : 60,
    ((height - TOP_PX) * (hasKeys ? 0.4 : 1)) / (pieces.length || 1),
  );
  const floorPx = hasKeys ? height - lanePx * pieces.length : TOP_PX;
  const keyPx = (floorPx - TOP_PX) / (high - low);
  const x = (timeS) => Math.min(((timeS - fromS) / spanS) * width, width + 1);
  const y = (key) => floorPx - (key - low) * keyPx;
  const laneY = (lane) => floorPx + (pieces.length - lane - 0.5) * lanePx;
  const isShown = (one) => one.end_s > fromS && one.start_s < fromS + spanS;
  const box = (colour, alpha, ...place) => {
    Object.assign(pen, { fillStyle: colour, globalAlpha: alpha }).fillRect(...place);
  };
  const label = (text, left, top, colour = ink) => {
    Object.assign(pen, { fillStyle: colour, globalAlpha: 1 }).fillText(text, left, top);
  };

  for (let key = Math.ceil(low); key < high && hasKeys; key++) {
    if ([1, 3, 6, 8, 10].includes(key % 12)) box(ink, 0.07, 0, y(key + 0.5), width, keyPx);
    if (key % 12 === 0) label(`C${key / 12 - 1}`, 4, y(key) + 4);
  }
  for (const { timeS, bar } of beats.filter(
    (beat) => x(beat.timeS) >= 0 && x(beat.timeS) < width,
  )) {
    box(ink, bar ? 0.7 : 0.14, x(timeS), bar ? 0 : TOP_PX, 1, height);
    if (bar) label(bar, x(timeS) + 4, 12);
  }
  for (const note of notes.filter(isShown)) {
    const [left, right] = [x(note.start_s), x(note.end_s)];
    const colour = COLOURS[Math.max(parts.indexOf(note.part), 0) % COLOURS.length];
    box(
      colour,
      0.35 + note.velocity / 200,
      left,
      y(note.key + 0.45),
      Math.max(right - left - 1, 2),
      0.9 * keyPx,
    );
    if (!note.bends.length) continue;
    Object.assign(pen, {
      strokeStyle: getComputedStyle(document.body).color,
      globalAlpha: 0.9,
    }).beginPath();
    for (const [timeS, cents] of note.bends) pen.lineTo(x(timeS), y(note.key + cents / 100));
    pen.lineTo(right, y(note.key + note.bends.at(-1)[1] / 100));
    pen.stroke();
  }
  for (const hit of hits.filter(isShown)) {
    const lane = pieces.indexOf(hit.name);
    const reach = lanePx * (0.1 + hit.velocity / 360);
    box(COLOURS[lane % COLOURS.length], 1, x(hit.start_s) - 1, laneY(lane) - reach, 4, 2 * reach);
  }
  for (const [lane, piece] of pieces.entries()) {
    box(ink, 0.15, 0, laneY(lane) - lanePx / 2, width, 1);
    label(piece, 4, laneY(lane) + 4);
  }
  for (const chord of chords.filter(isShown)) {
    label(chordName(chord.label), Math.max(x(chord.start_s), 0) + 20, 12, COLOURS[1]);
  }
  if (cursorS !== undefined) box(COLOURS[1], 1, x(cursorS) - 1, 0, 2, height);
}
