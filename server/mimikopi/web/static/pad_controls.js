// The key, sensitivity and mute of the pad that was clicked.

import { element, faint, listed, press, row, spacer } from "./dom.js";
import { keyName } from "./editor/notes.js";

export class PadControls {
  /** The piece, or undefined. */
  name;

  constructor(stream, daemon) {
    Object.assign(this, { stream, daemon });
    this.title = element("strong");
    this.key = element("input", { type: "number", min: 0, max: 127, ariaLabel: "MIDI key" });
    this.key.onchange = () => this.#setOwn("keymap", this.key.value);
    this.keyName = faint();
    this.sensitivity = element("input", { type: "range", max: 1, step: 0.01 });
    this.sensitivity.ariaLabel = "Sensitivity of the pad";
    this.sensitivity.onchange = () => this.#setOwn("piece_sensitivity", this.sensitivity.value);
    this.figure = faint();
    this.sensitivity.oninput = () =>
      Object.assign(this.figure, { textContent: this.sensitivity.value });
    this.mute = press("Mute", () => this.#toggleMute());
    this.root = row(
      ...[this.title, faint("key"), this.key, this.keyName],
      ...[faint("sensitivity"), this.sensitivity, this.figure, this.mute, spacer()],
    );
  }

  /** What the stream's settings come to for that piece. */
  of(name) {
    const { pieces, piece_keys, piece_sensitivities, left_out } = this.stream.values;
    const at = listed(pieces).indexOf(name);
    if (at < 0) return null;
    const isMuted = listed(left_out).includes(name);
    return { key: piece_keys[at], sensitivity: piece_sensitivities[at], isMuted };
  }

  refresh() {
    const pad = this.of(this.name);
    this.root.hidden = !pad;
    if (!pad) return;
    this.title.textContent = this.name.replace("_", " ");
    [this.key.value, this.keyName.textContent] = [pad.key, keyName(pad.key)];
    this.sensitivity.value = this.figure.textContent = pad.sensitivity;
    this.mute.ariaPressed = pad.isMuted;
  }

  #set(...words) {
    return this.daemon.call("/set", this.stream.name, ...words).catch((error) => {
      this.refresh();
      throw error;
    });
  }

  /** The last entry for a piece wins. */
  #setOwn(setting, value) {
    const others = listed(this.stream.values[setting]).filter(
      (entry) => entry.slice(0, entry.lastIndexOf("=")) !== this.name,
    );
    return this.#set(...[...others, `${this.name}=${value}`].flatMap((entry) => [setting, entry]));
  }

  /** Piece by piece, since `only` or a family's name may be what leaves it out. */
  #toggleMute() {
    const before = listed(this.stream.values.left_out);
    const others = before.filter((name) => name !== this.name);
    const names = others.length < before.length ? others : [...before, this.name];
    const words = (names.length ? names : ["none"]).flatMap((name) => ["ignore", name]);
    return this.#set("only", "none", ...words);
  }
}
