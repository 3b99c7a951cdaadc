// Takes the mended music away, with the settings for writing it.

import { button, element, popover, press } from "../dom.js";
import { save } from "../files.js";
import { SettingsPanel } from "../settings.js";
import { asFile } from "../takes.js";
import { Chart } from "./chart.js";

// The editor has controls of its own for these.
const SHOWN_ELSEWHERE = ["tempo", "meter", "downbeat", "only", "ignore", "chords"];

export class Downloads {
  title = "How MIDI files and scores are written";

  constructor(session, app) {
    Object.assign(this, { session, app, mode: session.take.mode });
    const settings = element("div", { className: "writing" });
    this.panel = new SettingsPanel(app.description, app.files, settings, "writing");
    const [options, box] = popover("Options", settings);
    this.card = box;
    box.addEventListener("toggle", () => this.panel.refresh(this));
    this.panel.show(this);
    const title = "What is not muted";
    this.controls = [
      button("Download MIDI", () => this.#download(".mid"), { className: "main", title }),
      button("Download score", () => this.#download(".musicxml"), { title }),
      ...new Chart(session, () => this.#written(".pdf", "application/pdf")).controls,
      options,
      box,
      press("Save take", () => this.saveTake(), { title: "All of it, to open again (Ctrl+S)" }),
    ];
  }

  /** What is shown. Only what the user has set is sent, since the take has its own defaults. */
  get values() {
    const { take, choices } = this.session;
    const hasBends = take.document.notes.some((note) => note.bends?.length);
    return { mpe: [Number(hasBends)], ...choices.writing };
  }

  offers = (setting) => setting.writing && !SHOWN_ELSEWHERE.includes(setting.name);
  locks = () => false;

  async change(setting, words) {
    const writing = { ...this.session.choices.writing, [setting.name]: words };
    const empty = this.session.take.documentOf([]);
    // The daemon is the judge of a value.
    await this.app.takes.rendered(empty, ...this.#wordsOf(writing));
    this.session.choose({ writing: { ...this.session.choices.writing, [setting.name]: words } });
  }

  saveTake() {
    const { take, record } = this.session;
    save(asFile(take.documentOf(), record.title), `${record.title}.json`);
  }

  #wordsOf(values) {
    return this.panel.wordsOf({ mode: this.mode, offers: this.offers, values });
  }

  async #download(suffix) {
    const file = await this.#written(suffix);
    save(file, file.name);
  }

  /** Parts are left out by the daemon, so that each has the bars of the whole. */
  async #written(suffix, type = "application/octet-stream") {
    const { take, record, audibleLanes, choices } = this.session;
    if (!audibleLanes.length) throw new Error("Everything is muted.");
    const hasDrums = audibleLanes.some((lane) => lane.isHit);
    const partOf = (lane) => (lane.isHit ? "drums" : lane.name);
    const silent = take.lanes.filter((lane) => !audibleLanes.includes(lane));
    const leftOut = silent.filter((lane) => !(lane.isHit && hasDrums));
    const sent = take.lanes.filter((lane) => audibleLanes.includes(lane) || leftOut.includes(lane));
    const words = [...new Set(leftOut.map(partOf))].flatMap((name) => ["ignore", name]);
    const kept = leftOut.length ? new Set(audibleLanes.map(partOf)) : [];
    const name = [record.title, ...kept].join("-") + suffix;
    const file = asFile(take.documentOf(sent), record.title);
    words.push(...this.#wordsOf(choices.writing));
    return new File([await this.app.takes.render(file, name, ...words)], name, { type });
  }
}
