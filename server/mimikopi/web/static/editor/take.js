// The take that is being mended: the JSON that was heard, and the edits since.

import { NO_CHORD } from "../chord_names.js";
import { Grid } from "./grid.js";
import { Lane } from "./lane.js";
import { inOrder, laneId, noteOf, rowOf } from "./notes.js";
import { most } from "./search.js";

const SONG_PARTS = ["voice", "bass", "other"];

/**
 * A change may have `notes` to put in, `removed` notes, and new `tempo`, `chords`, `parts` or
 * `sensitivities`. An edit is the state of what it touched, `before` and `after`.
 */
export class Take {
  /** Counts every change, also one that is only proposed. */
  revision = 0;
  #notes = new Map();
  #fields;
  #proposed;
  #lanes = new Map();
  #grid;
  #pieces;

  /** `usualKeys` has the MIDI key of each usual piece, from the kick upwards. */
  constructor(document, usualKeys, edits = [], done = edits.length) {
    Object.assign(this, { document, edits, done, mode: document.mode });
    for (const [rows, isMissed] of [
      [document, false],
      [document.missed, true],
    ]) {
      for (const kind of ["notes", "hits"]) {
        for (const row of rows[kind]) {
          const id = this.#notes.size;
          this.#notes.set(id, noteOf({ ...row, id, isHit: kind === "hits", isMissed }));
        }
      }
    }
    const all = [...this.#notes.values()];
    this.durationS = Math.max(document.duration_s, most(all.map((note) => note.end_s)), 1);
    const struck = all.filter((note) => note.isHit).map((hit) => [hit.name, hit.key]);
    this.pieceKeys = new Map([...Object.entries(usualKeys), ...struck]);
    const hasOwnKit = struck.some(([name]) => !Object.hasOwn(usualKeys, name));
    const offered = this.mode === "drums" && !hasOwnKit ? Object.keys(usualKeys) : [];
    this.#pieces = new Set([...offered, ...struck.map(([name]) => name)]);
    const played = all.filter((note) => !note.isHit).map((note) => note.part);
    this.#fields = {
      tempo: document.tempo,
      chords: document.chords.filter((chord) => chord.label !== NO_CHORD),
      parts: [
        ...new Set([...(this.mode === "song" ? SONG_PARTS : []), ...document.parts, ...played]),
      ],
      sensitivities: {},
    };
    for (const edit of edits.slice(0, done)) this.#restore(edit.after);
  }

  get chords() {
    return this.#fields.chords;
  }

  get parts() {
    return this.#fields.parts;
  }

  get sensitivities() {
    return this.#fields.sensitivities;
  }

  get pieces() {
    return [...this.pieceKeys.keys()].filter((name) => this.#pieces.has(name));
  }

  get grid() {
    const { tempo } = this.#fields;
    if (this.#grid?.tempo !== tempo) this.#grid = new Grid(tempo, this.durationS);
    return this.#grid;
  }

  /** The parts, and then the pieces. */
  get lanes() {
    return [
      ...this.parts.map((name) => this.#lane(false, name)),
      ...this.pieces.map((name) => this.#lane(true, name)),
    ];
  }

  /** Shows a change in place of the one that was proposed before. */
  propose({ notes = [], removed = [], ...fields }) {
    this.abandon();
    const put = [...removed.map(({ id }) => [id, null]), ...notes.map((note) => [note.id, note])];
    if (!put.length && !Object.keys(fields).length) return;
    const before = Object.fromEntries(Object.keys(fields).map((key) => [key, this.#fields[key]]));
    before.notes = put.map(([id]) => [id, this.#notes.get(id) ?? null]);
    this.#proposed = { before, after: { ...fields, notes: put } };
    this.#restore(this.#proposed.after);
  }

  abandon() {
    if (this.#proposed) this.#restore(this.#proposed.before);
    this.#proposed = null;
  }

  /** True if something had been proposed; it is then the last of `edits`. */
  commit() {
    if (!this.#proposed) return false;
    this.edits.splice(this.done++, Infinity, this.#proposed);
    this.#proposed = null;
    return true;
  }

  /** Undoes with -1 and redoes with 1. Gives the ids of the notes that it put in. */
  step(direction) {
    this.abandon();
    const state = direction < 0 ? this.edits[this.done - 1]?.before : this.edits[this.done]?.after;
    if (!state) return null;
    this.done += direction;
    this.#restore(state);
    return state.notes.filter(([, note]) => note).map(([id]) => id);
  }

  /** As the JSON output, with those lanes. */
  documentOf(lanes = this.lanes) {
    const rows = (list, isHit) =>
      lanes
        .flatMap((lane) => (lane.isHit === isHit ? lane[list] : []))
        .sort(inOrder)
        .map(rowOf);
    const { tempo, chords, parts } = this.#fields;
    return {
      ...this.document,
      ...{ tempo, chords, parts },
      notes: rows("notes", false),
      hits: rows("notes", true),
      missed: { notes: rows("missed", false), hits: rows("missed", true) },
    };
  }

  #lane(isHit, name) {
    const id = laneId(isHit, name);
    if (!this.#lanes.has(id)) {
      const isSongLine = this.mode === "song" && ["voice", "bass"].includes(name);
      const about = { id, name, isHit, isLine: !isHit && (this.mode === "melody" || isSongLine) };
      const all = [...this.#notes.values()].filter((note) => note.lane === id);
      this.#lanes.set(id, new Lane(about, all, this.sensitivities[id]));
    }
    return this.#lanes.get(id);
  }

  #restore({ notes, ...fields }) {
    for (const [id, note] of notes) {
      this.#lanes.delete(this.#notes.get(id)?.lane);
      this.#lanes.delete(note?.lane);
      if (note?.isHit) this.#pieces.add(note.name);
      if (note) this.#notes.set(id, note);
      else this.#notes.delete(id);
    }
    for (const id of fields.sensitivities ? this.#lanes.keys() : []) {
      if (fields.sensitivities[id] !== this.sensitivities[id]) this.#lanes.delete(id);
    }
    Object.assign(this.#fields, fields);
    this.revision++;
  }
}
