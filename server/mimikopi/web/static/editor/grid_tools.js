// The controls for the tempo and the bars.

import { button, element, faint, option, press, row } from "../dom.js";

export class GridTools {
  constructor(session, { takes, description }) {
    Object.assign(this, { session, takes });
    const correct = (how) => () => {
      session.show();
      session.change({ tempo: how(session.take.grid, this.#anchorS) });
    };
    this.tempo = element("input", { type: "text", ariaLabel: "BPM", inputMode: "decimal" });
    this.tempo.title = "A steady tempo, from the bar line nearest to the playhead";
    this.tempo.onchange = correct((grid, nearS) =>
      grid.steady(Number(this.tempo.value.replace(",", ".")), nearS),
    );
    this.meters = description.settings.find(({ name }) => name === "meter").examples;
    this.meter = element("select", { ariaLabel: "Time signature" });
    this.meter.onchange = correct((grid, nearS) => grid.inMeter(this.meter.value, nearS));
    const [half, double, bar] = [
      correct((grid, nearS) => grid.recounted(2, nearS)),
      correct((grid, nearS) => grid.recounted(0.5, nearS)),
      correct((grid) => grid.withBarAt(session.hereS)),
    ];
    this.root = element(
      "div",
      { className: "grid-tools" },
      row(this.tempo, faint("BPM"), press("Half", half), press("Double", double)),
      row(
        this.meter,
        press("A bar starts here", bar, { title: "At the selected note, or else at the playhead" }),
        button("Find", () => this.#find(), { title: "Find the beats again, in the mended notes" }),
      ),
    );
  }

  refresh() {
    const { bpm, time_signature } = this.session.take.grid.tempo;
    if (document.activeElement !== this.tempo) this.tempo.value = Number(bpm.toFixed(2));
    const meters = [...new Set([...this.meters, time_signature])];
    if (this.meter.length !== meters.length) {
      this.meter.replaceChildren(...meters.map((one) => option(one)));
    }
    this.meter.value = time_signature;
  }

  /** The bar lines before the first note are only a lead-in. */
  get #anchorS() {
    const { hereS, take } = this.session;
    const firstS = Math.min(...take.lanes.map((lane) => lane.notes[0]?.start_s ?? Infinity));
    return Math.max(hereS, Number.isFinite(firstS) ? firstS : 0);
  }

  async #find() {
    const { session, takes } = this;
    const found = await takes.rendered(session.take.documentOf(), "tempo", "auto");
    if (found.tempo.assumed) throw new Error("No beat was found; type the tempo.");
    session.change({ tempo: found.tempo });
  }
}
