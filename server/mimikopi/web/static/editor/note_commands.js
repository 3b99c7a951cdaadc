// What can be done to the selected notes.

import {
  copied,
  edited,
  joined,
  SHORTEST_S,
  shifted,
  spanOf,
  split,
  transposed,
  withEnd,
  withStart,
  withVelocity,
} from "./notes.js";
import { clamp, least, most } from "./search.js";
import { SNAPS } from "./session.js";

const NUDGE_S = 0.01;
const USUAL_VELOCITY = 90;
const [HIT_S, OPEN_HIHAT_S] = [0.06, 0.25];
const [LONGEST_NAME, MOST_PARTS] = [64, 64];
// Notes of a line may overlap this much and still be one after the other.
const LEGATO_S = 0.05;

let clipboard = [];

function asPiece({ take }, hit, name) {
  if (name === hit.name) return hit;
  const lengthS = name === "hihat_open" ? OPEN_HIHAT_S : HIT_S;
  return edited(hit, { name, key: take.pieceKeys.get(name), end_s: hit.start_s + lengthS });
}

/** Later by that time, and higher by so many keys or lanes; but only as far as there is room. */
export function moved(session, notes, byS, steps) {
  const { pieces, durationS } = session.take;
  const placeOf = (note) => (note.isHit ? pieces.indexOf(note.name) : note.key);
  const roomAbove = (note) => (note.isHit ? pieces.length - 1 : 127) - placeOf(note);
  const up = clamp(steps, -least(notes.map(placeOf)), least(notes.map(roomAbove)));
  const laterS = clamp(byS, -notes[0].start_s, durationS - most(notes.map((one) => one.start_s)));
  if (!up && !laterS) return [];
  return notes.map((note) => {
    const raised = note.isHit
      ? asPiece(session, note, pieces[placeOf(note) + up])
      : transposed(note, up);
    return shifted(raised, laterS);
  });
}

/** To the next line of the grid, or by a nudge if there is none. */
function stepS({ take: { grid }, snapSteps }, timeS, direction) {
  if (!snapSteps) return direction * NUDGE_S;
  const step = Math.floor(direction * grid.beatAt(timeS) * snapSteps + 1.05);
  return grid.timeAt((direction * step) / snapSteps) - timeS;
}

export function raise(session, notes, steps) {
  // In a selection of both, the keys are meant.
  const pitched = notes.filter((note) => !note.isHit);
  const raised = moved(session, pitched.length ? pitched : notes, 0, steps);
  session.change({ notes: raised });
  session.touch(raised);
  if (raised.length) session.view.reveal(raised[0]);
}

export function nudge(session, notes, direction) {
  session.change({ notes: moved(session, notes, stepS(session, notes[0].start_s, direction), 0) });
}

export function lengthen(session, notes, direction) {
  const longer = (note) => withEnd(note, note.end_s + stepS(session, note.end_s, direction));
  session.change({ notes: notes.filter(hasLength).map(longer) });
}

export const hasLength = (note) => !note.isHit || note.name === "hihat_open";

export function louder(session, notes, by) {
  session.change({ notes: notes.map((note) => withVelocity(note, note.velocity + by)) });
}

export function quantize(session, notes) {
  const { grid } = session.take;
  const steps = session.snapSteps || SNAPS["1/16"] * grid.meter.quarters;
  const onGrid = (note) =>
    shifted(note, Math.max(grid.snapped(note.start_s, steps), 0) - note.start_s);
  session.change({ notes: notes.map(onGrid) });
}

export function toPart(session, notes, part) {
  const { parts } = session.take;
  if (part.length > LONGEST_NAME) throw new Error(`A name has up to ${LONGEST_NAME} letters.`);
  if (part.toLowerCase() === "drums") throw new Error("That name is kept for the hits.");
  const added = parts.includes(part) ? {} : { parts: [...parts, part] };
  if (added.parts?.length > MOST_PARTS) throw new Error(`A take has up to ${MOST_PARTS} parts.`);
  const pitched = notes.filter((note) => !note.isHit);
  session.change({ notes: pitched.map((note) => edited(note, { part })), ...added });
  session.show({ activePart: part });
}

export function toPiece(session, notes, piece) {
  const hits = notes.filter((note) => note.isHit).map((hit) => asPiece(session, hit, piece));
  session.change({ notes: hits });
  session.touch(hits);
}

function laneOf(session, note) {
  return session.take.lanes.find((lane) => lane.id === note.lane);
}

function nextAfter(session, note) {
  const lane = laneOf(session, note);
  return lane.notes.find(
    (one) => one.start_s > note.start_s && (lane.isLine || one.key === note.key),
  );
}

/** Under the pointer, or at the playhead, or else in the middle. */
export function splitAll(session, notes) {
  const { pointer, view, player, take } = session;
  const wishesS = [pointer && session.snapped(view.timeAt(pointer.x)), player.timeS];
  const placeIn = (note) => {
    if (note.isHit) {
      const nextS = nextAfter(session, note)?.start_s ?? Infinity;
      const beatOnS = take.grid.timeAt(take.grid.beatAt(note.start_s) + 1);
      return (note.start_s + Math.min(nextS, beatOnS)) / 2;
    }
    const isInside = (atS) => atS > note.start_s + SHORTEST_S && atS < note.end_s - SHORTEST_S;
    return [...wishesS, (note.start_s + note.end_s) / 2].find(isInside);
  };
  const halves = (note) => (placeIn(note) ? split(note, placeIn(note)) : []);
  session.change({ notes: notes.flatMap(halves) });
}

/** A run of notes becomes one, and chords are joined key by key. One note takes in the next. */
export function join(session, selected) {
  const next = selected.length === 1 && nextAfter(session, selected[0]);
  const lanes = Map.groupBy(next ? [...selected, next] : selected, (note) => note.lane);
  const runs = [...lanes.values()].flatMap((notes) => {
    const isLine = notes.every((note, at) => !(notes[at - 1]?.end_s > note.start_s + LEGATO_S));
    return isLine ? [notes] : [...Map.groupBy(notes, (note) => note.key).values()];
  });
  const long = runs.filter((run) => run.length > 1);
  session.change({ notes: long.map(joined), removed: long.flatMap((run) => run.slice(1)) });
}

/** As loud as the note of its lane before it. It lasts a beat, or in a line until the next. */
export function newNote(session, { x, y }) {
  const { view, take, activePart } = session;
  const startS = clamp(session.snapped(view.timeAt(x)), 0, take.durationS);
  const isHit = view.areaAt(y) === "lanes";
  const name = isHit ? view.pieces[view.laneAt(y)] : activePart;
  const lane = take.lanes.find((one) => one.isHit === isHit && one.name === name);
  if (!session.isAudible(lane)) throw new Error(`${name} is muted; choose another part.`);
  const before = lane.notes.findLast((note) => note.start_s < startS) ?? lane.notes[0];
  const row = { start_s: startS, isHit, velocity: before?.velocity ?? USUAL_VELOCITY };
  if (isHit) return copied(asPiece(session, { ...row, part: "drums" }, name));
  const beatOnS = take.grid.timeAt(take.grid.beatAt(startS) + 1);
  const next = lane.isLine && lane.notes.find((note) => note.start_s > startS + LEGATO_S);
  const endS = next ? Math.min(beatOnS, next.start_s) : beatOnS;
  return copied(withEnd({ ...row, part: name, key: view.keyAt(y) }, endS));
}

/** The change that puts it in. In a line it replaces what was there. */
export function placed(session, note) {
  const lane = laneOf(session, note);
  const under = lane.isLine ? lane.between(note.start_s, note.end_s) : [];
  const remains = under.flatMap((old) => {
    const hasHead = old.start_s < note.start_s - LEGATO_S;
    const head = hasHead ? [withEnd(old, note.start_s)] : [];
    const tail = old.end_s > note.end_s + LEGATO_S ? [withStart(old, note.end_s)] : [];
    return [...head, ...(hasHead ? tail.map(copied) : tail)];
  });
  const removed = under.filter((old) => !remains.some((one) => one.id === old.id));
  return { notes: [note, ...remains], removed };
}

/** They keep their places in the beat, whatever the tempo is there. */
function beatsLater({ take: { grid, durationS } }, notes, beats) {
  const laterS = (timeS) => grid.timeAt(grid.beatAt(timeS) + beats);
  const later = (note) => {
    const there = shifted(note, laterS(note.start_s) - note.start_s);
    return copied(
      withStart(note.isHit ? there : withEnd(there, laterS(note.end_s)), there.start_s),
    );
  };
  return notes.map(later).filter((note) => note.start_s < durationS);
}

export function copy(session, notes) {
  clipboard = { notes, session };
}

/** At the beat nearest to the playhead. */
export function paste(session) {
  if (clipboard.session !== session) return;
  const { grid } = session.take;
  const beats = grid.beatAt(session.player.timeS) - grid.beatAt(clipboard.notes[0].start_s);
  session.change({ notes: beatsLater(session, clipboard.notes, Math.round(beats)) });
}

/** After the selection: by whole bars if it is longer than half of one, or else by whole beats. */
export function duplicate(session, notes) {
  const { grid } = session.take;
  const [first, end] = spanOf(notes).map((timeS) => grid.beatAt(timeS));
  const unit = end - first > grid.meter.beats / 2 + 0.1 ? grid.meter.beats : 1;
  const beats = unit * Math.max(Math.ceil((end - first - 0.1) / unit), 1);
  session.change({ notes: beatsLater(session, notes, beats) });
}
