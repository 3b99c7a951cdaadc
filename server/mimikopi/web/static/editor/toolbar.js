// The editor's top row: playing, undoing, doubts and the way out.

import { chooser, element, faint, option, popover, press, spacer } from "../dom.js";
import { commandButton, keyList } from "./buttons.js";
import { isDoubtful } from "./notes.js";
import { SNAPS } from "./session.js";

const SPEEDS = [1, 0.85, 0.7, 0.5, 0.35];

export class Toolbar {
  constructor(session, downloads, addRecording) {
    this.session = session;
    const { choices } = session;
    const menu = (ariaLabel, name, options, read) => {
      const made = element("select", { ariaLabel, title: ariaLabel }, ...options);
      made.value = choices[name];
      made.onchange = () => session.choose({ [name]: read(made.value) });
      return made;
    };
    const speeds = SPEEDS.map((speed) => option(speed, `${Math.round(100 * speed)}%`));
    const snaps = Object.keys(SNAPS).map((name) => option(name, `Snap ${name}`));
    const balance = element("input", { type: "range", max: 1, step: 0.05, ariaLabel: "Balance" });
    balance.value = choices.balance;
    balance.oninput = () => session.choose({ balance: Number(balance.value) });
    this.balance = element(
      "span",
      { className: "row" },
      faint("recording"),
      balance,
      faint("notes"),
    );
    this.add = chooser("Add the recording", "", addRecording);
    this.play = commandButton(session, "play", "Play", { className: "main play" });
    this.clock = faint();
    this.clock.classList.add("clock");
    this.loop = commandButton(session, "loop", "Loop");
    this.undo = commandButton(session, "undo", "Undo");
    this.redo = commandButton(session, "redo", "Redo");
    this.doubt = commandButton(session, "doubt", "");
    this.misses = commandButton(session, "misses", "Misses");
    this.top = [
      press("Streams and takes", () => Object.assign(location, { hash: "" })),
      element("h2", { title: session.record.title }, session.record.title),
      faint(session.take.document.key ?? ""),
      spacer(),
      ...downloads.controls,
    ];
    this.bottom = [
      ...[this.play, this.clock, this.loop, menu("Speed", "speed", speeds, Number)],
      ...[this.balance, this.add, spacer(), this.doubt, this.misses],
      ...[menu("Snap", "snap", snaps, String), this.undo, this.redo, ...popover("Keys", keyList())],
    ];
  }

  refresh() {
    const { take, choices, contents, audibleLanes } = this.session;
    const doubts = audibleLanes.reduce((n, lane) => n + lane.notes.filter(isDoubtful).length, 0);
    this.loop.ariaPressed = choices.isLooping;
    this.undo.disabled = take.done === 0;
    this.redo.disabled = take.done === take.edits.length;
    this.doubt.textContent = `Next doubt · ${doubts}`;
    this.doubt.disabled = !doubts;
    this.misses.ariaPressed = choices.showsMisses;
    this.doubt.hidden = this.misses.hidden = !take.lanes.some((lane) => lane.isAdjustable);
    [this.balance.hidden, this.add.hidden] = [!contents.recording, Boolean(contents.recording)];
  }

  /** For each frame. */
  tick() {
    const { timeS, isPlaying } = this.session.player;
    const tenths = Math.floor(10 * timeS);
    const clock = `${Math.floor(tenths / 600)}:${((tenths % 600) / 10).toFixed(1).padStart(4, "0")}`;
    for (const [place, text] of [
      [this.clock, clock],
      [this.play, isPlaying ? "Stop" : "Play"],
    ]) {
      if (place.textContent !== text) place.textContent = text;
    }
  }
}
