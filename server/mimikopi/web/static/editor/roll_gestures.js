// What the pointer does on the roll and the lanes. A press gives a gesture: `move` is called while
// the pointer is dragged, `end` after that, and `click` if it was not.

import { hasLength, moved, newNote, placed } from "./note_commands.js";
import { copied, edited, withEnd, withStart, withVelocity } from "./notes.js";
import { GUTTER_PX } from "./view.js";

const [REACH_PX, EDGE_PX] = [3, 6];
// A hand that drags a note up or down strays sideways by this much, and does not mean it.
const STRAY_PX = 8;

/** The note under that point, and which `edge` of it. The part being worked on comes first. */
export function noteAt(session, { x, y }) {
  const { view, choices, selection, activePart } = session;
  const isHit = view.areaAt(y) === "lanes";
  const span = [view.timeAt(x - REACH_PX - 2), view.timeAt(x + REACH_PX)];
  const found = [];
  for (const lane of session.audibleLanes.filter((one) => one.isHit === isHit)) {
    for (const notes of choices.showsMisses ? [lane.notes, lane.offered] : [lane.notes]) {
      for (const note of lane.between(...span, notes)) {
        const [left, , width] = view.boxOf(note);
        const middle = isHit ? view.laneY(note.name) : view.y(note.key);
        const down = Math.abs(y - middle) - (isHit ? view.lanePx : view.keyPx) / 2;
        const across = Math.max(left - x, x - left - width);
        if (down > (isHit ? 0 : 1) || across > REACH_PX) continue;
        const edgePx = hasLength(note) ? Math.min(EDGE_PX, width / 4) : -Infinity;
        const edge = (x > left + width - edgePx && "end") || (x < left + edgePx && "start");
        const isMiss = notes === lane.offered;
        const distance = Math.max(down, 0) + Math.max(across, 0);
        const rank =
          4 * isMiss + distance - 0.2 * selection.has(note.id) - 0.1 * (note.part === activePart);
        found.push({ note, edge: !isMiss && !(isHit && edge === "start") && edge, isMiss, rank });
      }
    }
  }
  return found.sort((a, b) => a.rank - b.rank)[0];
}

function dragNotes(session, held, start, isCopy) {
  const { view, take } = session;
  const originals = session.selected;
  const notes = isCopy ? originals.map(copied) : originals;
  const [startS, hitLane, key] = [view.timeAt(start.x), view.laneAt(start.y), view.keyAt(start.y)];
  const isMixed = notes.some((note) => note.isHit !== held.isHit);
  let [steps, hasStrayed] = [0, false];
  return {
    move({ x, y }) {
      hasStrayed ||= Math.abs(x - start.x) > STRAY_PX;
      const byS = session.snapped(held.start_s + view.timeAt(x) - startS) - held.start_s;
      const now = held.isHit ? view.laneAt(y) - hitLane : view.keyAt(y) - key;
      const there = moved(session, notes, hasStrayed ? byS : 0, isMixed ? 0 : now);
      take.propose({ notes: there });
      session.select(there.length ? there : originals);
      if (now !== steps) session.touch([there[originals.indexOf(held)] ?? held]);
      steps = now;
    },
    end: () => session.commit(),
  };
}

function dragEdge(session, held, edge, start) {
  const notes = session.selected.filter(hasLength);
  const [field, change] = edge === "end" ? ["end_s", withEnd] : ["start_s", withStart];
  const startS = session.view.timeAt(start.x);
  return {
    move({ x }) {
      const byS = session.snapped(held[field] + session.view.timeAt(x) - startS) - held[field];
      session.take.propose({ notes: notes.map((note) => change(note, note[field] + byS)) });
    },
    end: () => session.commit(),
  };
}

function dragVelocity(session, start) {
  const notes = session.selected;
  const louder = (by) => notes.map((note) => withVelocity(note, note.velocity + by));
  return {
    move: ({ y }) => session.take.propose({ notes: louder(start.y - y) }),
    end: () => session.commit(),
  };
}

function drawNote(session, start) {
  const { take, view } = session;
  const note = newNote(session, start);
  const propose = (drawn) => {
    take.abandon();
    take.propose(placed(session, drawn));
  };
  const end = () => session.commit();
  propose(note);
  session.select([note]);
  session.touch([note]);
  const move = ({ x }) => propose(withEnd(note, session.snapped(view.timeAt(x))));
  return { move: hasLength(note) ? move : undefined, end, click: end };
}

function dragMarquee(session, start, isAdding) {
  const { view, player } = session;
  const before = isAdding ? session.selected : [];
  const startS = view.timeAt(start.x);
  return {
    move({ x, y }) {
      const [fromS, toS] = [startS, view.timeAt(x)].sort((a, b) => a - b);
      const [top, bottom] = [start.y, Math.max(y, view.top)].sort((a, b) => a - b);
      const isInside = (note) => {
        const [, noteTop, , height] = view.boxOf(note);
        return noteTop < bottom && noteTop + height > top && (note.isHit || noteTop < view.floor);
      };
      const notes = session.audibleLanes.flatMap((lane) => lane.between(fromS, toS));
      session.select([...before, ...notes.filter(isInside)]);
      session.marquee = [view.x(fromS), top, (toS - fromS) * view.pxPerS, bottom - top];
    },
    click() {
      session.select(before);
      player.timeS = session.snapped(startS);
    },
  };
}

function pressGutter(session, { y }, isAdding) {
  const { view, take } = session;
  const isHit = view.areaAt(y) === "lanes";
  const name = view.pieces[view.laneAt(y)];
  const key = isHit ? take.pieceKeys.get(name) : view.keyAt(y);
  const isIt = (note) => note.isHit === isHit && (isHit ? note.name === name : note.key === key);
  session.touch([{ isHit, name, key, velocity: 90, start_s: 0, end_s: 0.4 }]);
  if (isHit || isAdding) {
    session.select([...(isAdding ? session.selected : []), ...session.notesWhere(isIt)]);
  }
  return {};
}

export function pressRoll(session, point, { shiftKey, altKey, ctrlKey, metaKey }) {
  if (point.x < GUTTER_PX) return pressGutter(session, point, shiftKey);
  const found = noteAt(session, point);
  if (altKey && (!found || found.isMiss)) return drawNote(session, point);
  if (!found) return dragMarquee(session, point, shiftKey);
  const { note, edge, isMiss } = found;
  const [wasSelected, isControl] = [session.selection.has(note.id), ctrlKey || metaKey];
  const others = session.selected.filter((one) => one.id !== note.id);
  session.touch([note]);
  if (isMiss) {
    session.change({ notes: [edited(note)] });
    return { isFinal: true };
  }
  if (!wasSelected) session.select(shiftKey || isControl ? [note, ...others] : [note]);
  const click = () => {
    if (wasSelected) session.select(shiftKey || isControl ? others : [note]);
  };
  if (isControl) return { ...dragVelocity(session, point), click };
  if (edge) return { ...dragEdge(session, note, edge, point), click };
  return { ...dragNotes(session, note, point, altKey), click };
}

export function doubleClickRoll(session, point) {
  if (point.x < GUTTER_PX) return;
  const found = noteAt(session, point);
  if (found) session.change({ removed: [found.note] });
  else drawNote(session, point).end();
}
