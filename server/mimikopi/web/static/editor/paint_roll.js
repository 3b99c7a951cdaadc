// Draws the roll and the drum lanes.

import { isBlackKey } from "../pen.js";
import { isDoubtful, keyName } from "./notes.js";
import { firstIndex } from "./search.js";
import { GUTTER_PX } from "./view.js";

// Details that would be smaller than this are left out.
const [LEAST_LINE_GAP_PX, LEAST_DETAILED_PX_PER_S, LEAST_LABEL_PX] = [9, 25, 11];
const MOST_POINTS_IN_COLUMN = 64;
const ON_COLOUR = "#10131a";

/** The recording's level in each column of pixels, as a band around the box's middle. */
export function paintEnvelope(pen, envelope, timeAt, [left, top, width, height], alpha) {
  const columns = [];
  for (let x = left; envelope && x < left + width; x++) {
    const first = Math.floor(timeAt(x) * envelope.rateHz);
    const end = Math.min(
      Math.max(timeAt(x + 1) * envelope.rateHz, first + 1),
      envelope.levels.length,
    );
    const stride = Math.ceil((end - first) / MOST_POINTS_IN_COLUMN);
    let [sum, count] = [0, 0];
    for (let at = first; at < end; at += stride, count++) sum += envelope.levels[at];
    const heightPx = count ? (sum / count / 255) * height : 0;
    columns.push([x, top + (height - heightPx) / 2, 1, heightPx]);
  }
  pen.fill(pen.ink, alpha, columns);
}

/** The indices of those in sight, thinned to every second, fourth and so on if they are dense. */
export function inSight(timesS, view, leastGapPx) {
  const first = Math.max(firstIndex(timesS, (timeS) => timeS >= view.fromS) - 1, 0);
  const end = firstIndex(timesS, (timeS) => timeS > view.fromS + view.spanS);
  const every = 2 ** Math.max(Math.ceil(Math.log2(((end - first) * leastGapPx) / view.width)), 0);
  const indices = [];
  for (let at = first - (first % every); at < end; at += every) indices.push(at);
  return { indices, every };
}

function paintGrid(pen, { view, take: { grid }, snapSteps }) {
  const lineAt = (timeS) => [Math.round(view.x(timeS)), view.top, 1, view.height];
  const beats = inSight(grid.beatsS, view, LEAST_LINE_GAP_PX);
  const beatPx = (grid.beatsS[1] - grid.beatsS[0]) * view.pxPerS;
  if (beats.every === 1) {
    pen.fill(
      pen.ink,
      0.18,
      beats.indices.map((beat) => lineAt(grid.beatsS[beat])),
    );
  }
  if (beats.every === 1 && snapSteps > 1 && beatPx / snapSteps > LEAST_LINE_GAP_PX) {
    const steps = [];
    const [first, last] = [view.fromS, view.fromS + view.spanS].map((s) => grid.beatAt(s));
    for (let step = Math.ceil(first * snapSteps); step < last * snapSteps; step++) {
      steps.push(lineAt(grid.timeAt(step / snapSteps)));
    }
    pen.fill(pen.ink, 0.08, steps);
  }
  const bars = inSight(grid.barsS, view, 3 * LEAST_LINE_GAP_PX).indices;
  pen.fill(
    pen.ink,
    0.45,
    bars.map((bar) => lineAt(grid.barsS[bar])),
  );
}

function paintDetails(pen, view, note, [left, top, width, height]) {
  if (note.bends?.length) {
    const points = note.bends
      .filter(([timeS]) => timeS >= note.start_s && timeS < note.end_s)
      .map(([timeS, cents]) => [view.x(timeS), view.y(note.key + cents / 100)]);
    if (points.length) pen.line(pen.text, 0.8, [...points, [left + width, points.at(-1)[1]]]);
  } else if (height >= LEAST_LABEL_PX && width > 26) {
    const [colour, mark] = isDoubtful(note) ? [pen.text, "?"] : [ON_COLOUR, ""];
    pen.label(colour, keyName(note.key) + mark, left + 3, top + height / 2 + 0.5);
  }
}

function paintLane(pen, session, lane) {
  const { view, selection } = session;
  const [colour, span] = [session.colourOf(lane), [view.fromS, view.fromS + view.spanS]];
  const boxesOf = (notes) => notes.map((note) => view.boxOf(note));
  const notes = lane.between(...span);
  if (!session.isAudible(lane)) return pen.fill(pen.ink, 0.13, boxesOf(notes));
  const isDetailed = view.pxPerS > LEAST_DETAILED_PX_PER_S;
  if (session.choices.showsMisses && isDetailed) {
    pen.outline(colour, 0.55, boxesOf(lane.between(...span, lane.offered)), 1, [2, 2]);
  }
  // In a few shades, since each change of shade costs more than a note.
  const shadeOf = (note) => (isDoubtful(note) ? 0.2 : 0.6 + 0.1 * Math.round(note.velocity / 32));
  for (const [alpha, alike] of Map.groupBy(notes, shadeOf)) pen.fill(colour, alpha, boxesOf(alike));
  if (isDetailed) pen.outline(colour, 1, boxesOf(notes.filter(isDoubtful)));
  const chosen = boxesOf(notes.filter((note) => selection.has(note.id)));
  if (isDetailed) pen.outline(pen.text, 1, chosen, 2);
  else pen.fill(pen.text, 1, chosen);
  for (const note of isDetailed && !lane.isHit ? notes : []) {
    paintDetails(pen, view, note, view.boxOf(note));
  }
}

function keysInSight(view) {
  const low = view.keyAt(view.floor);
  return Array.from({ length: view.keyAt(view.top) - low + 1 }, (_, at) => low + at);
}

function paintKeyboard(pen, { view, selected }) {
  const rowOf = (key, width) => [0, view.y(key + 0.5), width, view.keyPx];
  const keys = keysInSight(view);
  pen.fill("#dfe2e8", 1, [[0, view.top, GUTTER_PX - 1, view.floor - view.top]]);
  const gaps = keys
    .filter((key) => isBlackKey(key) || !isBlackKey(key + 1))
    .map((key) => [0, view.y(isBlackKey(key) ? key : key + 0.5), GUTTER_PX - 1, 1]);
  pen.fill(ON_COLOUR, 0.3, gaps);
  pen.fill(
    "#22262f",
    1,
    keys.filter(isBlackKey).map((key) => rowOf(key, 0.58 * GUTTER_PX)),
  );
  const chosen = new Set(selected.filter((note) => !note.isHit).map((note) => note.key));
  pen.fill(
    pen.accent,
    0.7,
    [...chosen].map((key) => rowOf(key, GUTTER_PX - 1)),
  );
  for (const key of keys.filter((one) => one % 12 === 0)) {
    pen.label(ON_COLOUR, keyName(key), GUTTER_PX - 24, view.y(key));
  }
}

export function paintRoll(pen, session) {
  const { view, take, marquee } = session;
  const width = view.width - GUTTER_PX;
  const keysBox = [GUTTER_PX, view.top, width, view.floor - view.top];
  const lanesBox = [GUTTER_PX, view.floor, width, view.lanePx * view.pieces.length];
  const stripes = view.pieces
    .filter((_, lane) => lane % 2)
    .map((piece) => [0, view.laneY(piece) - view.lanePx / 2, view.width, view.lanePx]);
  pen.fill(pen.ink, 0.08, stripes);
  paintEnvelope(pen, session.envelope, view.timeAt, view.hasKeys ? keysBox : lanesBox, 0.13);
  pen.within([GUTTER_PX, view.top, width, keysBox[3] + lanesBox[3]], () => paintGrid(pen, session));
  // The part that is being worked on lies on top, and those that are muted underneath.
  const depthOf = (lane) => session.isAudible(lane) + (lane.name === session.activePart);
  const lanes = take.lanes.sort((a, b) => depthOf(a) - depthOf(b));
  pen.within(keysBox, () => {
    const rows = keysInSight(view).filter(isBlackKey);
    pen.fill(
      pen.ink,
      0.06,
      rows.map((key) => [0, view.y(key + 0.5), view.width, view.keyPx]),
    );
    for (const lane of lanes.filter((one) => !one.isHit)) paintLane(pen, session, lane);
  });
  pen.within(lanesBox, () => {
    for (const lane of lanes.filter((one) => one.isHit)) paintLane(pen, session, lane);
  });
  pen.within([0, view.top, GUTTER_PX, keysBox[3]], () => paintKeyboard(pen, session));
  pen.fill(pen.ink, 0.6, [[0, view.floor - 1, view.width, 1]]);
  for (const piece of view.pieces) {
    pen.label(pen.text, piece.replace("_", " "), 6, view.laneY(piece), GUTTER_PX - 10);
  }
  if (marquee) pen.fill(pen.accent, 0.18, [marquee]);
}
