// The controls for the selected notes.

import { element, faint, option } from "../dom.js";
import { commandButton } from "./buttons.js";
import { toPart, toPiece } from "./note_commands.js";
import { CERTAIN, isDoubtful, keyName, withVelocity } from "./notes.js";

// No part's name is empty.
const NEW_PART = "";

function describe(notes) {
  if (notes.length !== 1) return notes.length ? `${notes.length} selected` : "Nothing is selected";
  const [note] = notes;
  const state = (isDoubtful(note) && "doubtful") || (note.confidence === CERTAIN && "settled");
  const name = note.isHit ? note.name.replace("_", " ") : keyName(note.key);
  return [name, `${note.start_s.toFixed(2)} s`, state].filter(Boolean).join(" · ");
}

/** Shows the value that all share, or else none. */
function offer(menu, options, values) {
  if (menu.length !== options.length) menu.replaceChildren(...options);
  menu.hidden = !values.length;
  menu.selectedIndex = -1;
  if (new Set(values).size === 1) menu.value = values[0];
}

export class Inspector {
  constructor(session) {
    this.session = session;
    this.about = faint();
    this.part = element("select", { ariaLabel: "Part" });
    this.newPart = element("input", { type: "text", ariaLabel: "Name of the part", hidden: true });
    this.piece = element("select", { ariaLabel: "Piece" });
    this.velocity = element("input", { type: "range", min: 1, max: 127, ariaLabel: "Velocity" });
    this.figure = faint();
    this.part.onchange = () => {
      this.newPart.hidden = this.part.value !== NEW_PART;
      if (this.newPart.hidden) toPart(session, session.selected, this.part.value);
      else setTimeout(() => this.newPart.focus());
    };
    this.newPart.onblur = () => Object.assign(this.newPart, { hidden: true, value: "" });
    this.newPart.onchange = () => {
      const name = this.newPart.value.trim();
      if (name) toPart(session, session.selected, name);
    };
    this.piece.onchange = () => toPiece(session, session.selected, this.piece.value);
    this.velocity.oninput = () => {
      // From where they were, so that their differences survive a visit to the end of the scale.
      session.take.abandon();
      const notes = session.selected;
      const by = this.velocity.value - meanVelocity(notes);
      session.take.propose({ notes: notes.map((note) => withVelocity(note, note.velocity + by)) });
    };
    this.velocity.onchange = () => {
      session.commit();
      session.touch(session.selected);
    };
    const names = {
      split: "Split",
      join: "Join",
      quantize: "Quantize",
      remove: "Delete",
      keep: "Keep",
    };
    const buttons = Object.entries(names).map(([name, text]) => commandButton(session, name, text));
    this.root = element(
      "fieldset",
      { className: "inspector", ariaLabel: "Selection" },
      element("div", { className: "row" }, this.about, this.part, this.newPart, this.piece),
      element("div", { className: "row" }, faint("velocity"), this.velocity, this.figure),
      element("div", { className: "row" }, ...buttons),
    );
  }

  refresh() {
    const { selected, take } = this.session;
    const of = (isHit) => selected.filter((note) => note.isHit === isHit);
    this.root.disabled = !selected.length;
    this.about.textContent = describe(selected);
    offer(
      this.part,
      [...take.parts.map((part) => option(part)), option(NEW_PART, "a new part…")],
      of(false).map((note) => note.part),
    );
    offer(
      this.piece,
      [...take.pieceKeys.keys()].map((piece) => option(piece, piece.replace("_", " "))),
      of(true).map((hit) => hit.name),
    );
    this.figure.textContent = selected.length ? meanVelocity(selected) : "";
    if (!this.velocity.matches(":active")) this.velocity.value = this.figure.textContent || 1;
  }
}

function meanVelocity(notes) {
  return Math.round(notes.reduce((sum, note) => sum + note.velocity, 0) / notes.length);
}
