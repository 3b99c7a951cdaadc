// A stream's pads, which flash with its hits and learn its sounds.

import { button, chooser, element, faint, listed, row, spacer } from "./dom.js";
import { PadControls } from "./pad_controls.js";

const FLASH_MS = 320;

export class Pads {
  #pads = new Map();
  #isTeaching = false;

  constructor(stream, { daemon, files, description }) {
    Object.assign(this, { stream, daemon, usualPieces: Object.keys(description.piece_keys) });
    this.controls = new PadControls(stream, daemon);
    const isKit = stream.mode === "drums";
    const suffix = isKit ? ".kit" : ".instrument";
    const save = (path) => daemon.call("/save", stream.name, path);
    this.grid = element("div", { className: "pads" });
    this.label = element("input", {
      type: "text",
      placeholder: "its name",
      ariaLabel: "Name to learn",
    });
    this.hint = faint();
    this.forget = button("Forget it", () => daemon.call("/forget", stream.name, this.#learning));
    this.toggle = button(isKit ? "Learn a kit" : "Learn an instrument", () =>
      this.#toggleTeaching(),
    );
    this.tools = row(
      this.hint,
      this.forget,
      spacer(),
      this.label,
      button("Learn", () => this.#learn(this.label.value.trim())),
      button(`Save ${suffix}`, () => files.download(stream.name + suffix, save)),
    );
    if (isKit) {
      const use = (path) => daemon.call("/set", stream.name, "kit", path);
      this.tools.append(chooser("Load .kit", suffix, (file) => files.lend(file, use)));
    }
  }

  get #learning() {
    return listed(this.stream.values.learning)[0];
  }

  refresh() {
    const { values, mode } = this.stream;
    const learned = listed(values.learned);
    const isTeaching = this.#isTeaching || this.#learning !== undefined;
    const offered = mode === "drums" ? this.usualPieces : [];
    const names = isTeaching
      ? [...offered, ...learned, ...listed(values.learning)]
      : listed(values.pieces);
    this.#pads = new Map(names.map((name) => [name, this.#pads.get(name) ?? this.#makePad(name)]));
    if (isTeaching) this.controls.name = undefined;
    this.controls.refresh();
    for (const [name, { pad, key }] of this.#pads) {
      key.textContent = this.controls.of(name)?.key ?? "";
      pad.classList.toggle("muted", Boolean(this.controls.of(name)?.isMuted));
      pad.classList.toggle("unlearned", isTeaching && !learned.includes(name));
      pad.ariaPressed = name === (this.#learning ?? this.controls.name);
    }
    this.grid.replaceChildren(...[...this.#pads.values()].map(({ pad }) => pad));
    this.grid.hidden = !this.#pads.size;
    this.tools.hidden = !isTeaching;
    this.toggle.ariaPressed = isTeaching;
    this.forget.hidden = this.#learning === undefined;
    const how =
      mode === "drums" ? "alone, soft and loud, about ten times" : "alone, for 20 seconds";
    const first = mode === "drums" ? "Choose a pad, or name a sound." : "Name the instrument.";
    this.hint.textContent = this.#learning === undefined ? first : `Play ${this.#learning} ${how}.`;
  }

  /** While sounds are being taught, a pad shows its count of examples, and no velocity. */
  flash(name, velocity, count) {
    const found = this.#pads.get(String(name));
    if (!found) return;
    if (count !== undefined) found.figure.textContent = `${count} heard`;
    else if (this.tools.hidden) found.figure.textContent = velocity;
    found.flash.animate({ opacity: [0.15 + (0.85 * velocity) / 127, 0] }, FLASH_MS);
  }

  #makePad(name) {
    const flash = element("span", { className: "flash" });
    const figure = element("small");
    const title = element(
      "span",
      {},
      this.usualPieces.includes(name) ? name.replace("_", " ") : name,
    );
    const key = element("small", { className: "key", title: "Its MIDI key" });
    const pad = element("button", { type: "button", className: "pad" }, flash, title, figure, key);
    pad.onclick = () => (this.tools.hidden ? this.#choose(name) : this.#learn(name));
    return { pad, flash, figure, key };
  }

  #choose(name) {
    this.controls.name = name === this.controls.name ? undefined : name;
    this.refresh();
  }

  async #learn(name) {
    this.#isTeaching = true;
    await this.daemon.call("/learn", this.stream.name, name);
    this.label.value = "";
  }

  async #toggleTeaching() {
    this.#isTeaching = this.tools.hidden;
    if (!this.#isTeaching) await this.daemon.call("/learn/stop", this.stream.name);
    this.refresh();
  }
}
