// One open take, with what is selected, shown and played. It keeps every change in the browser.

import { tell } from "../dom.js";
import { colourOf } from "../pen.js";
import { Player } from "../player.js";
import { Synth } from "../synth.js";
import { inOrder } from "./notes.js";
import { keepEdits } from "./store.js";
import { Take } from "./take.js";
import { View } from "./view.js";

/** Stands for all the pieces, beside the ids of lanes. */
export const DRUMS = "drums";
// Steps in a quarter note.
export const SNAPS = { off: 0, "1/4": 1, "1/8": 2, "1/8t": 3, "1/16": 4, "1/16t": 6, "1/32": 8 };
const FIRST_CHOICES = {
  muted: [],
  soloed: [],
  showsMisses: false,
  loop: null,
  isLooping: false,
  snap: "off",
  speed: 1,
  balance: 0.5,
  writing: {},
};
const LONGEST_TOUCH_S = 0.6;
const MOST_TOUCHED = 6;

export class Session {
  view = new View();
  /** The ids of notes. */
  selection = new Set();
  /** The box that is being drawn around notes. */
  marquee = null;
  /** Where the pointer is over the roll. */
  pointer = null;
  /** Whether the browser has failed to keep something. */
  isAtRisk = false;
  /** Counts the changes that are not the take's. */
  revision = 0;
  #synth = new Synth();

  constructor({ record, contents, edits = [] }, usualKeys) {
    Object.assign(this, { record, contents, choices: { ...FIRST_CHOICES, ...record.choices } });
    this.take = new Take(contents.document, usualKeys, edits, record.done);
    this.player = new Player(this.take.durationS, (fromS, toS) =>
      this.audibleLanes.flatMap((lane) => lane.between(fromS, toS)),
    );
    this.activePart = this.take.parts[0];
    const { speed, balance } = this.choices;
    Object.assign(this.player, { speed, balance, loop: this.#playedLoop });
  }

  get envelope() {
    return this.contents.envelope;
  }

  get snapSteps() {
    return SNAPS[this.choices.snap] * this.take.grid.meter.quarters;
  }

  get audibleLanes() {
    return this.take.lanes.filter((lane) => this.isAudible(lane));
  }

  /** In order, and as they sound. */
  get selected() {
    return this.selection.size ? this.notesWhere((note) => this.selection.has(note.id)) : [];
  }

  /** The first selected note's start, or else the playhead. */
  get hereS() {
    return this.selected[0]?.start_s ?? this.player.timeS;
  }

  get #playedLoop() {
    return this.choices.isLooping ? this.choices.loop : null;
  }

  notesWhere(test) {
    return this.audibleLanes.flatMap((lane) => lane.notes.filter(test)).sort(inOrder);
  }

  isAudible(lane) {
    const { muted, soloed } = this.choices;
    const names = (ids) => ids.includes(lane.id) || (lane.isHit && ids.includes(DRUMS));
    return soloed.includes(lane.id) || (!names(muted) && (!soloed.length || names(soloed)));
  }

  colourOf(lane) {
    return colourOf(lane.isHit ? this.take.parts.length : this.take.parts.indexOf(lane.name));
  }

  arrange(width = this.view.width, height = this.view.height) {
    const hasDrums = this.audibleLanes.some((lane) => lane.isHit);
    this.view.arrange(width, height, this.take, hasDrums);
  }

  snapped(timeS) {
    return this.take.grid.snapped(timeS, this.snapSteps);
  }

  /** Something other than the take has changed. */
  show(changes = {}) {
    Object.assign(this, changes);
    this.revision++;
  }

  select(notes) {
    this.activePart = notes.find((note) => !note.isHit)?.part ?? this.activePart;
    this.show({ selection: new Set(notes.map((note) => note.id)) });
  }

  choose(choices) {
    Object.assign(this.choices, choices);
    if ("speed" in choices) this.player.speed = choices.speed;
    if ("muted" in choices || "soloed" in choices) this.player.refresh();
    Object.assign(this.player, { balance: this.choices.balance, loop: this.#playedLoop });
    this.show();
    this.keep();
  }

  /** Sounds the notes for a moment. */
  touch(notes) {
    this.#synth.hush();
    const together = notes.filter((note) => note.start_s < notes[0].start_s + 0.05);
    for (const note of together.slice(0, MOST_TOUCHED)) {
      this.#synth.play({ ...note, end_s: Math.min(note.end_s, note.start_s + LONGEST_TOUCH_S) });
    }
  }

  /** Makes an edit, and selects the notes that it puts in. */
  change(change) {
    this.take.propose(change);
    if (change.notes?.length) this.select(change.notes);
    this.commit();
  }

  commit() {
    if (!this.take.commit()) return;
    Object.assign(this.record, { isEdited: true, changedMs: Date.now() });
    this.keep(this.take.done - 1);
  }

  /** Undoes with -1 and redoes with 1. */
  step(direction) {
    const ids = this.take.step(direction);
    if (!ids) return;
    if (ids.length) this.show({ selection: new Set(ids) });
    if (ids.length && this.selected.length) this.view.reveal(this.selected[0]);
    this.keep();
  }

  keep(firstEdit = this.take.edits.length) {
    const { fromS, pxPerS, topKey, keyPx } = this.view;
    const place = { view: { fromS, pxPerS, topKey, keyPx }, timeS: this.player.timeS };
    Object.assign(this.record, { done: this.take.done, choices: this.choices, ...place });
    // After a gap, later edits would be replayed on the wrong notes.
    if (!this.isAtRisk) this.watch(keepEdits(this.record, this.take.edits, firstEdit));
  }

  async watch(keeping) {
    await keeping.catch((error) => {
      if (!this.isAtRisk) {
        tell(`This browser cannot keep the take (${error?.name}). Use Save take before you leave.`);
      }
      this.isAtRisk = true;
    });
  }
}
