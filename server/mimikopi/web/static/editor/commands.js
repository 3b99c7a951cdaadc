// The editor's commands, with their keys. Buttons and the list of keys come from this table.

import * as notesDo from "./note_commands.js";
import { edited, inOrder, isDoubtful, spanOf } from "./notes.js";

// Play begins this long before a note that was gone to.
const RUN_UP_S = 0.6;

const onNotes =
  (work, ...words) =>
  (session) => {
    const notes = session.selected;
    return notes.length ? work(session, notes, ...words) : undefined;
  };

/** Selects the next of those notes in that direction, from the selection or from the playhead. */
function goTo(session, notes, direction) {
  const { selected, player, view } = session;
  const from = selected.at(direction > 0 ? -1 : 0) ?? { start_s: player.timeS, key: -1, id: -1 };
  const ordered = direction > 0 ? notes : notes.toReversed();
  const isAhead = (note) => direction * inOrder(note, from) > 0;
  const at = ordered.findIndex((note) => note.id === from.id);
  const next = (at < 0 ? ordered.find(isAhead) : ordered[at + 1]) ?? ordered[0];
  if (!next) return;
  session.select([next]);
  view.reveal(next);
  player.timeS = next.start_s - RUN_UP_S;
  if (!player.isPlaying) session.touch([next]);
}

const toDoubt = (direction) => (session) =>
  goTo(session, session.notesWhere(isDoubtful), direction);

const toNeighbour = (direction) => (session) => {
  const lane = session.selected[0]?.lane;
  const isBeside = (note) => (lane ? note.lane === lane : note.part === session.activePart);
  goTo(session, session.notesWhere(isBeside), direction);
};

function remove(session, notes) {
  session.change({ removed: notes });
  // So that the next doubt is sought from here.
  if (!session.player.isPlaying) session.player.timeS = notes[0].start_s;
}

function keep(session, notes) {
  session.change({ notes: notes.map((note) => edited(note)) });
  toDoubt(1)(session);
}

function playSelection({ player }, notes) {
  const [firstS, endS] = spanOf(notes);
  player.pause();
  player.timeS = firstS;
  player.play(endS + (notes.at(-1).isHit ? 0.15 : 0));
}

/** The bars of the selection; without one, it turns the loop on or off. */
function loop(session) {
  const { selected, choices, take, player } = session;
  if (!selected.length && choices.loop) return session.choose({ isLooping: !choices.isLooping });
  const [firstS, endS] = selected.length ? spanOf(selected) : [player.timeS, player.timeS + 4];
  const bars = [
    Math.max(take.grid.barsS.findLast((barS) => barS <= firstS + 0.05) ?? 0, 0),
    Math.min(take.grid.barsS.find((barS) => barS >= endS - 0.05 && barS > firstS + 0.05) ?? endS),
  ].map((timeS) => Math.min(timeS, take.durationS));
  const isSame = choices.isLooping && String(bars) === String(choices.loop);
  session.choose({ loop: bars, isLooping: !isSame });
}

function zoomTo(session) {
  const { selected, view, take } = session;
  view.showTimes(...(selected.length ? spanOf(selected) : [0, take.durationS]));
  view.showKeysOf(selected.length ? selected : session.notesWhere(() => true));
}

const zoom = (factor) => (session) => {
  const { view } = session;
  view.revealTime(session.hereS);
  view.zoom(factor, 1, { x: view.x(session.hereS), y: view.top });
};

function toStart({ player, view }) {
  player.timeS = 0;
  view.revealTime(0);
}

function cut(session, notes) {
  notesDo.copy(session, notes);
  session.change({ removed: notes });
}

function toNumberedPart(session, key) {
  const part = session.take.parts[Number(key) - 1];
  if (part) notesDo.toPart(session, session.selected, part);
}

/** By name: its keys, what it does, and `run(session, key)`. A row of keys is one command each. */
export const COMMANDS = {
  play: [
    ["Space"],
    "Play; stop and go back",
    ({ player: p }) => (p.isPlaying ? p.stop() : p.play()),
  ],
  pause: [["Shift+Space"], "Pause; go on", ({ player: p }) => (p.isPlaying ? p.pause() : p.play())],
  audition: [["P"], "Play the selection", onNotes(playSelection)],
  loop: [["L", "Ctrl+L"], "Loop the selection's bars; loop on or off", loop],
  start: [["Home"], "Go to the start", toStart],
  doubt: [["N"], "Next doubtful note", toDoubt(1)],
  doubtBefore: [["Shift+N"], "Doubtful note before", toDoubt(-1)],
  keep: [["Enter"], "It is right: keep it, and go to the next doubt", onNotes(keep)],
  next: [["."], "Next note of the part", toNeighbour(1)],
  before: [[","], "Note before", toNeighbour(-1)],
  misses: [
    ["M"],
    "Show the notes that were just missed; a click takes one in",
    (session) => session.choose({ showsMisses: !session.choices.showsMisses }),
  ],
  up: [["↑"], "Up a semitone, or a piece", onNotes(notesDo.raise, 1)],
  down: [["↓"], "Down a semitone, or a piece", onNotes(notesDo.raise, -1)],
  octaveUp: [["Shift+↑"], "Up an octave", onNotes(notesDo.raise, 12)],
  octaveDown: [["Shift+↓"], "Down an octave", onNotes(notesDo.raise, -12)],
  earlier: [["←"], "Earlier", onNotes(notesDo.nudge, -1)],
  later: [["→"], "Later", onNotes(notesDo.nudge, 1)],
  shorter: [["Shift+←"], "Shorter", onNotes(notesDo.lengthen, -1)],
  longer: [["Shift+→"], "Longer", onNotes(notesDo.lengthen, 1)],
  louder: [["Ctrl+↑"], "Louder", onNotes(notesDo.louder, 10)],
  softer: [["Ctrl+↓"], "Softer", onNotes(notesDo.louder, -10)],
  part: [[..."123456789"], "Put in that part", toNumberedPart],
  split: [["S", "Ctrl+E"], "Split under the pointer", onNotes(notesDo.splitAll)],
  join: [["J", "Ctrl+J"], "Join; one note takes in the next", onNotes(notesDo.join)],
  quantize: [["Q", "Ctrl+U"], "Move onto the grid", onNotes(notesDo.quantize)],
  remove: [["Delete", "Backspace"], "Delete", onNotes(remove)],
  all: [["Ctrl+A"], "Select all", (session) => session.select(session.notesWhere(() => true))],
  none: [["Escape"], "Select nothing", (session) => session.select([])],
  cut: [["Ctrl+X"], "Cut", onNotes(cut)],
  copy: [["Ctrl+C"], "Copy", onNotes(notesDo.copy)],
  paste: [["Ctrl+V"], "Paste at the playhead", notesDo.paste],
  duplicate: [["Ctrl+D"], "Duplicate", onNotes(notesDo.duplicate)],
  undo: [["Ctrl+Z"], "Undo", (session) => session.step(-1)],
  redo: [["Ctrl+Shift+Z", "Ctrl+Y"], "Redo", (session) => session.step(1)],
  fit: [["Z"], "Zoom to the selection, or to the whole take", zoomTo],
  closer: [["+", "="], "Zoom in", zoom(1.5)],
  further: [["-"], "Zoom out", zoom(1 / 1.5)],
};

const KEY_NAMES = { " ": "Space", ArrowUp: "↑", ArrowDown: "↓", ArrowLeft: "←", ArrowRight: "→" };

/** As in the table. Cmd counts as Ctrl, and a key of another script as the Latin one in its place. */
export function keyOf({ key, code, ctrlKey, metaKey, shiftKey, altKey }) {
  const typed = /^\p{L}$/u.test(key) && key > "z" ? code.replace("Key", "") : key;
  const name = KEY_NAMES[typed] ?? (typed.length === 1 ? typed.toUpperCase() : typed);
  const isSign = typed.length === 1 && !/[a-z ]/i.test(typed);
  const held = [(ctrlKey || metaKey) && "Ctrl", altKey && "Alt", shiftKey && !isSign && "Shift"];
  return [...held.filter(Boolean), name].join("+");
}

export const commandFor = (key) => Object.keys(COMMANDS).find((n) => COMMANDS[n][0].includes(key));

export function run(session, name, key) {
  COMMANDS[name][2](session, key);
  session.show();
}
