// One stream's card, whoever opened it.

import { Beat } from "./beat.js";
import { chordName } from "./chord_names.js";
import { button, chooser, element, faint, row, spacer, tell } from "./dom.js";
import { Pads } from "./pads.js";
import { drawRoll, keyRange } from "./roll.js";
import { StreamTake } from "./stream_take.js";

const METER_DB = 80;
const ROLL_S = 8;
// The roll runs on by itself between two reports of the stream's clock, but no further than this.
const LONGEST_COAST_S = 0.25;
const percent = (db) => `${Math.max(0, Math.min(100, 100 + (100 * db) / METER_DB))}%`;

export class StreamCard {
  values = {};
  #notes = [];
  #keys = keyRange([]);
  #status = {};
  #heardMs = 0;

  constructor(name, mode, app) {
    Object.assign(this, { name, mode, app, title: `Settings of ${name}` });
    const { daemon, files } = app;
    const save = (path) => daemon.call("/save", name, path);
    const load = (path) => daemon.call("/load", name, path);
    this.pads = new Pads(this, app);
    [this.about, this.figures, this.reading] = [faint(), faint(), faint()];
    this.reading.classList.add("reading");
    this.chord = element("span", { className: "chord" });
    [this.level, this.gate] = ["level", "gate"].map((className) => element("div", { className }));
    this.meter = element("div", { className: "meter grow" }, this.level, this.gate);
    this.roll = element("canvas", { hidden: mode === "drums", ariaLabel: "Piano roll" });
    this.pads.toggle.hidden = !["drums", "parts", "song"].includes(mode);
    this.beat = new Beat(this, daemon);
    this.take = new StreamTake(this, app);
    this.card = element(
      "section",
      { className: "card", ariaLabel: name },
      row(element("h2", {}, name), this.about, spacer(), this.chord, this.figures),
      row(
        this.meter,
        this.reading,
        button("Calibrate", () => daemon.call("/calibrate", name), {
          title: "Rest for three seconds; the gate goes above what is heard",
        }),
      ),
      this.beat.root,
      this.roll,
      this.pads.grid,
      this.pads.controls.root,
      this.pads.tools,
      row(
        ...this.take.controls,
        spacer(),
        this.beat.toggle,
        this.pads.toggle,
        button("Save set-up", () => files.download(`${name}.toml`, save)),
        chooser("Load set-up", ".toml", (file) => files.lend(file, load)),
        button("Close", () => daemon.call("/close", name)),
      ),
    );
    this.pads.refresh();
  }

  offers = (setting) => !setting.files_only;
  locks = (setting) => setting.fixed && setting.wiring;

  async change(setting, words) {
    const { daemon, files } = this.app;
    const pairs = words.flatMap((word) => [setting.name, word]);
    if (setting.fixed) {
      // Loading a set-up starts the analysis afresh, with all that was learned.
      await files.lend(new File([], "set-up.toml"), async (path) => {
        await daemon.call("/save", this.name, path);
        await daemon.call("/load", this.name, path, ...pairs);
      });
    } else {
      await daemon.call("/set", this.name, ...pairs);
    }
    await this.#read();
  }

  update(status) {
    // A stream that was opened again under the same name has a new clock and no subscribers.
    const isNew = !(status.time_s >= this.#status.time_s);
    const hasChanged = isNew || status.changes !== this.#status.changes;
    [this.#status, this.#heardMs] = [status, performance.now()];
    this.about.textContent = `${status.mode} · ${status.source}${status.state === "running" ? "" : ` · ${status.state}`}`;
    if (status.time_s === undefined) return;
    // It may close before it answers.
    if (hasChanged) {
      Promise.all([this.app.daemon.call("/subscribe", this.name), this.#read()]).catch(() => {});
    }
    if (isNew) this.#notes = [];
    this.#notes = this.#notes.filter((note) => note.end_s > status.time_s - 2 * ROLL_S);
    this.figures.textContent = `delay ${Math.round(status.delay_ms)} ms · load ${Math.round(100 * status.load)}%`;
    const gateDb = Number(this.values.gate?.[0]);
    const hasGate = Number.isFinite(gateDb);
    this.level.style.width = percent(status.level_db);
    this.gate.hidden = !hasGate;
    this.gate.style.left = percent(hasGate ? gateDb : 0);
    this.meter.classList.toggle("open", !(status.level_db < gateDb));
    this.meter.classList.toggle("clipping", status.level_db > -0.1);
    const level = status.level_db > -100 ? `${Math.round(status.level_db)} dB` : "silent";
    this.reading.textContent = `${level} · gate ${hasGate ? gateDb : "off"}`;
  }

  hear(address, values) {
    const [first, key, amount, timeS] = values;
    const sounding = () => this.#notes.findLast((note) => note.part === first && note.key === key);
    if (address === "/value") this.values[first] = values.slice(1);
    else if (address === "/hit") this.pads.flash(first, amount);
    else if (address === "/learned") this.pads.flash(first, 127, key);
    else if (address === "/chord") this.chord.textContent = chordName(first);
    else if (address === "/cue") this.beat.cue(...values);
    else if (address === "/beat/stop") this.beat.stop();
    else if (address === "/warning") tell(`${this.name}: ${first}`);
    else if (address === "/bend") sounding()?.bends.push([timeS, amount]);
    else if (address === "/note" && amount === 0) Object.assign(sounding() ?? {}, { end_s: timeS });
    else if (address === "/note") {
      this.#notes.push({
        part: first,
        key,
        velocity: amount,
        start_s: timeS,
        end_s: Infinity,
        bends: [],
      });
    }
  }

  draw() {
    this.take.draw();
    if (this.roll.hidden || this.#status.time_s === undefined) return;
    const coastS = this.#status.level_db > -100 ? (performance.now() - this.#heardMs) / 1000 : 0;
    const nowS = this.#status.time_s + Math.min(coastS, LONGEST_COAST_S);
    if (this.#notes.length) {
      this.#keys = keyRange(this.#notes).map((key, end) => 0.15 * key + 0.85 * this.#keys[end]);
    }
    const sight = { fromS: nowS - ROLL_S, spanS: ROLL_S, keys: this.#keys };
    const startS = this.values.take_start_s?.[0] ?? 0;
    const notes = this.#notes.filter((note) => note.start_s >= startS);
    drawRoll(this.roll, notes, this.values.parts ?? [], sight);
  }

  async #read() {
    await this.app.daemon.call("/get", this.name);
    this.app.panel.refresh(this);
    this.pads.refresh();
    this.beat.refresh();
    this.take.refresh();
  }
}
