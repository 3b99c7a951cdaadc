// The parts and pieces, each with its colour, mute, solo and sensitivity.

import { element, faint, press } from "../dom.js";
import { DRUMS } from "./session.js";

const toggled = (ids, id) => (ids.includes(id) ? ids.filter((one) => one !== id) : [...ids, id]);

class Entry {
  /** `lanesOf` gives the one lane that it stands for, or all the pieces. */
  constructor(session, id, name, lanesOf) {
    Object.assign(this, { session, id, name, lanesOf });
    const { take } = session;
    const [first] = lanesOf();
    this.title = press(name.replace("_", " "), () => this.#choose(), { className: "name" });
    this.title.title = first.isHit ? name : `New notes go to ${name}`;
    this.count = faint();
    this.mute = press("M", () => session.choose({ muted: toggled(session.choices.muted, id) }));
    this.solo = press("S", () => this.#solo());
    [this.mute.ariaLabel, this.solo.ariaLabel] = [`Mute ${name}`, `Solo ${name}`];
    this.slider = element("input", { type: "range", max: 1, step: 0.01 });
    this.slider.ariaLabel = this.slider.title = `Sensitivity of ${name}`;
    this.slider.oninput = () => {
      const own = lanesOf().map((lane) => [lane.id, Number(this.slider.value)]);
      take.propose({ sensitivities: { ...take.sensitivities, ...Object.fromEntries(own) } });
    };
    this.slider.onchange = () => session.commit();
    const swatch = element("span", { className: "swatch" });
    swatch.style.background = session.colourOf(first);
    this.row = element(
      "div",
      { className: first.isHit && id !== DRUMS ? "entry piece" : "entry" },
      ...[swatch, this.title, this.count, this.mute, this.solo, this.slider],
    );
  }

  refresh() {
    const { choices, activePart } = this.session;
    const lanes = this.lanesOf();
    const adjustable = lanes.filter((lane) => lane.isAdjustable);
    this.count.textContent = lanes.reduce((sum, lane) => sum + lane.notes.length, 0);
    this.mute.ariaPressed = choices.muted.includes(this.id);
    this.solo.ariaPressed = choices.soloed.includes(this.id);
    this.row.classList.toggle("active", !lanes[0].isHit && this.name === activePart);
    this.row.classList.toggle("silent", !lanes.some((lane) => this.session.isAudible(lane)));
    this.slider.hidden = !adjustable.length;
    this.slider.value =
      adjustable.reduce((sum, lane) => sum + lane.sensitivity, 0) / adjustable.length;
  }

  #choose() {
    if (!this.lanesOf()[0].isHit) this.session.show({ activePart: this.name });
  }

  #solo() {
    const { session } = this;
    session.choose({ soloed: toggled(session.choices.soloed, this.id) });
    const parts = session.audibleLanes.filter((lane) => !lane.isHit);
    if (!parts.length) return;
    session.arrange();
    session.view.showKeysOf(parts.flatMap((lane) => lane.notes));
    if (!parts.some((lane) => lane.name === session.activePart)) session.activePart = parts[0].name;
  }
}

export class Legend {
  root = element("div", { className: "legend" });
  #ids = "";
  #entries = [];

  constructor(session) {
    this.session = session;
  }

  refresh() {
    const { session } = this;
    const { lanes } = session.take;
    const ids = JSON.stringify(lanes.map((lane) => lane.id));
    if (ids !== this.#ids) {
      const where = (test) => () => session.take.lanes.filter(test);
      const entryOf = ({ id, name }) =>
        new Entry(
          session,
          id,
          name,
          where((lane) => lane.id === id),
        );
      const isPiece = (lane) => lane.isHit;
      const pieces = lanes.filter(isPiece).reverse();
      this.#ids = ids;
      this.#entries = [
        ...lanes.filter((lane) => !lane.isHit).map(entryOf),
        ...(pieces.length ? [new Entry(session, DRUMS, DRUMS, where(isPiece))] : []),
        ...pieces.map(entryOf),
      ];
      this.root.replaceChildren(...this.#entries.map((entry) => entry.row));
    }
    for (const entry of this.#entries) entry.refresh();
  }
}
