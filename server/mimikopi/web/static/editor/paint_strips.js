// Draws what lies above the roll: the whole take, the bars with the loop, the beats, the chords.

import { chordName } from "../chord_names.js";
import { inSight, paintEnvelope } from "./paint_roll.js";
import { GUTTER_PX, STRIPS } from "./view.js";

const LEAST_BEAT_GAP_PX = 10;
const [LEAST_NUMBER_GAP_PX, LEAST_CHORD_PX] = [44, 16];
const SECTION_PX = 15;
const CAPTIONS = { overview: "", bars: "bars, loop", beats: "beats", chords: "chords" };

function paintOverview(pen, { view, take, envelope }) {
  const [top, height] = STRIPS.overview;
  const box = [GUTTER_PX, top + 2, view.width - GUTTER_PX, height - 4];
  paintEnvelope(pen, envelope, view.overviewTimeAt, box, 0.6);
  if (!envelope) {
    const columns = take.lanes.flatMap((lane) =>
      lane.notes.map((note) => Math.round(view.overviewX(note.start_s))),
    );
    pen.fill(
      pen.ink,
      0.6,
      [...new Set(columns)].map((x) => [x, top + 9, 1, height - 18]),
    );
  }
  const left = view.overviewX(view.fromS);
  const sight = [left, top + 1, view.overviewX(view.fromS + view.spanS) - left, height - 2];
  pen.fill(pen.accent, 0.15, [sight]);
  pen.outline(pen.accent, 1, [sight]);
}

function paintBars(pen, { view, take, choices: { loop, isLooping } }) {
  const [top, height] = STRIPS.bars;
  const { grid } = take;
  if (loop) {
    const [left, right] = loop.map(view.x);
    pen.fill(isLooping ? pen.accent : pen.ink, 0.4, [[left, top, right - left, height]]);
    if (isLooping) pen.fill(pen.accent, 0.06, [[left, view.top, right - left, view.height]]);
  }
  for (const bar of inSight(grid.barsS, view, LEAST_NUMBER_GAP_PX).indices) {
    const x = Math.round(view.x(grid.barsS[bar]));
    pen.fill(pen.ink, 0.8, [[x, top, 1, height]]);
    pen.label(pen.text, bar + 1, x + 4, top + height / 2);
  }
  for (const { start_s, label } of take.document.sections ?? []) {
    const x = Math.round(view.x(start_s)) - SECTION_PX;
    if (x < GUTTER_PX || x > view.width) continue;
    pen.fill(pen.accent, 1, [[x, top + 2, SECTION_PX, height - 4]]);
    pen.label(pen.card, label, x + 3, top + height / 2, SECTION_PX - 4);
  }
}

function paintBeats(pen, { view, take: { grid } }) {
  const [top, height] = STRIPS.beats;
  const { indices, every } = inSight(grid.beatsS, view, LEAST_BEAT_GAP_PX);
  const handleAt = (beat) => [Math.round(view.x(grid.beatsS[beat])) - 1, top + 3, 3, height - 6];
  pen.fill(pen.ink, 0.9, every === 1 ? indices.map(handleAt) : []);
}

function paintChords(pen, { view, take }) {
  const [top, height] = STRIPS.chords;
  pen.useFont(13, 600);
  for (const chord of take.chords) {
    const [left, right] = [Math.max(view.x(chord.start_s), GUTTER_PX), view.x(chord.end_s)];
    if (right < GUTTER_PX || left > view.width) continue;
    pen.fill(pen.accent, 0.14, [[left, top + 2, right - left - 1, height - 4]]);
    if (right - left < LEAST_CHORD_PX) continue;
    pen.label(pen.accent, chordName(chord.label), left + 3, top + height / 2, right - left - 5);
  }
}

const PAINTERS = {
  overview: paintOverview,
  bars: paintBars,
  beats: paintBeats,
  chords: paintChords,
};

export function paintStrips(pen, session) {
  const { view } = session;
  pen.fill(pen.card, 1, [[0, 0, view.width, view.top]]);
  for (const [name, [top, height]] of view.strips) {
    pen.fill(pen.ink, 0.25, [[0, top + height - 1, view.width, 1]]);
    pen.label(pen.ink, CAPTIONS[name], 6, top + height / 2);
    pen.within([GUTTER_PX, 0, view.width, view.height], () => PAINTERS[name](pen, session));
  }
}
