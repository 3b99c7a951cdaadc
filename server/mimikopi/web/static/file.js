// The card that transcribes a file.

import { button, chooser, element, faint, option, row, spacer, tell } from "./dom.js";
import { modeMenu } from "./opener.js";
import { Player } from "./player.js";
import { drawRoll, keyRange } from "./roll.js";

const SPAN_S = 12;
// A downbeat that is put this near a note means that note.
const SNAP_S = 0.12;

function musicOf(take, usualPieces) {
  const { beats_s, pickup_beats, meter } = take.tempo;
  const barOf = (beat) => (beat >= 0 && beat % meter === 0 ? 1 + beat / meter : 0);
  const struck = new Set(take.hits.map((hit) => hit.name));
  return {
    ...take,
    beats: beats_s.map((timeS, beat) => ({ timeS, bar: barOf(beat - pickup_beats) })),
    pieces: [...new Set([...usualPieces.filter((piece) => struck.has(piece)), ...struck])],
    keys: keyRange(take.notes),
  };
}

export class FileCard {
  card = document.querySelector("#file");
  title = "Settings of the file";
  mode = "notes";
  values = { tempo: ["auto"], downbeat: ["auto"] };
  job = "";
  #player = new Player();
  #file;
  #upload;
  #music;
  #fromS = 0;
  #drawn = "";
  #turn = Promise.resolve();

  constructor(app) {
    this.app = app;
    const { audio } = this.#player;
    const set = (name, word) =>
      this.change({ name }, [word]).finally(() => app.panel.refresh(this));
    const scaled = (factor) => () => set("tempo", (this.#music.tempo.bpm * factor).toFixed(2));
    const save = (suffix) => () => {
      const name = this.#file.name.replace(/(\.[^.]*)?$/, suffix);
      return app.files.download(name, (path) => this.#transcribe(path));
    };
    this.about = faint("Drop a recording anywhere on this page.");
    this.progress = element("progress", { hidden: true, ariaLabel: "Progress" });
    this.roll = element("canvas", { ariaLabel: "Notes and bar lines" });
    this.roll.onclick = ({ offsetX }) => {
      audio.currentTime = this.#fromS + (offsetX / this.roll.clientWidth) * SPAN_S;
    };
    this.place = element("input", {
      type: "range",
      className: "grow",
      step: "any",
      value: 0,
      ariaLabel: "Position",
    });
    this.place.oninput = () => Object.assign(audio, { currentTime: Number(this.place.value) });
    this.play = button("Play", () => this.#player.toggle(), { className: "main" });
    audio.onplay = audio.onpause = () =>
      Object.assign(this.play, { textContent: audio.paused ? "Play" : "Pause" });
    const balance = element("input", {
      type: "range",
      max: 1,
      step: 0.05,
      value: 0.5,
      ariaLabel: "Balance",
    });
    balance.oninput = () => Object.assign(this.#player, { balance: Number(balance.value) });
    this.tempo = element("input", { type: "text", ariaLabel: "BPM" });
    this.tempo.onchange = () => set("tempo", this.tempo.value || "auto");
    const meters = app.description.settings.find(({ name }) => name === "meter").examples;
    this.meter = element(
      "select",
      { ariaLabel: "Time signature" },
      ...meters.map((one) => option(one)),
    );
    this.meter.onchange = () => set("meter", this.meter.value);
    this.result = element(
      "div",
      { className: "stack", hidden: true },
      this.roll,
      row(this.play, this.place, faint("recording"), balance, faint("notes")),
      row(
        this.tempo,
        faint("BPM"),
        button("Half", scaled(0.5)),
        button("Double", scaled(2)),
        this.meter,
        button("A bar starts here", () => set("downbeat", this.#nearestStart(audio.currentTime)), {
          title: "Click on a note first",
        }),
        spacer(),
        button("Download MIDI", save(".mid")),
        button("Download score", save(".musicxml")),
      ),
    );
    const choose = chooser("Choose a recording", "audio/*,video/*", (file) => this.take(file));
    const menu = modeMenu(this, app, () => this.#show());
    this.card.append(
      row(element("h2", {}, "File"), menu, choose, this.about),
      this.progress,
      this.result,
    );
  }

  offers = (setting) => !setting.streams_only;
  locks = () => false;

  async change(setting, words) {
    const before = this.values[setting.name];
    this.values[setting.name] = words;
    await this.#show().catch((error) => {
      this.values[setting.name] = before;
      throw error;
    });
  }

  async take(file) {
    const tab = this.app.daemon.tab;
    const upload = { tab, ...(await this.app.files.put(file.name, file)) };
    if (this.#upload) this.app.files.remove(this.#upload);
    [this.#file, this.#upload, this.#music] = [file, upload, null];
    // The corrections were for the last one.
    Object.assign(this.values, {
      tempo: ["auto"],
      downbeat: ["auto"],
      meter: null,
      key: null,
      start: null,
      end: null,
    });
    this.about.textContent = file.name;
    this.result.hidden = true;
    this.#player.load(file);
    this.app.panel.show(this);
    await this.#show();
  }

  hear(address, [fraction]) {
    if (address === "/progress") this.progress.value = fraction;
  }

  draw() {
    const cursorS = this.#player.audio.currentTime;
    const view = [cursorS, this.roll.clientWidth, getComputedStyle(this.roll).color].join();
    if (!this.#music || view === this.#drawn) return;
    this.#drawn = view;
    if (cursorS < this.#fromS || cursorS > this.#fromS + 0.97 * SPAN_S) {
      this.#fromS = Math.max(cursorS - 0.05 * SPAN_S, 0);
    }
    this.place.value = cursorS;
    drawRoll(this.roll, this.#music, {
      fromS: this.#fromS,
      spanS: SPAN_S,
      keys: this.#music.keys,
      cursorS,
    });
  }

  #nearestStart(timeS) {
    const starts = this.#player.notes.map((note) => note.start_s);
    starts.sort((a, b) => Math.abs(a - timeS) - Math.abs(b - timeS));
    return (Math.abs(starts[0] - timeS) < SNAP_S ? starts[0] : timeS).toFixed(3);
  }

  async #show() {
    if (!this.#file) return;
    const { daemon, files, description } = this.app;
    // It may end by itself first.
    if (this.job) daemon.call("/cancel", this.job).catch(() => {});
    const blob = await files.fetchWritten("take.json", (path) => this.#transcribe(path));
    if (!blob) return;
    const take = JSON.parse(await blob.text());
    [this.#music, this.#drawn] = [musicOf(take, description.pieces), ""];
    this.#player.notes = [...take.notes, ...take.hits];
    this.tempo.value = Number(take.tempo.bpm.toFixed(2));
    this.meter.value = take.tempo.time_signature;
    this.place.max = take.duration_s;
    const counts = ["notes", "hits"]
      .filter((kind) => take[kind].length)
      .map((kind) => `${take[kind].length} ${kind}`);
    this.about.textContent = [this.#file.name, ...counts, take.key].filter(Boolean).join(" · ");
    this.result.hidden = false;
    for (const notice of take.notices) tell(notice);
  }

  /** One job at a time, so that results come in order. False if it was cancelled. */
  #transcribe(output) {
    const { daemon, files, panel } = this.app;
    const work = async () => {
      [this.job, this.progress.hidden, this.progress.value] = [`page-${daemon.tab}`, false, 0];
      try {
        if (this.#upload.tab !== daemon.tab) {
          this.#upload = { tab: daemon.tab, ...(await files.put(this.#file.name, this.#file)) };
        }
        const words = [...panel.wordsOf(this), "output", output];
        return await daemon.call("/transcribe", this.job, this.mode, this.#upload.path, ...words);
      } finally {
        [this.job, this.progress.hidden] = ["", true];
      }
    };
    this.#turn = this.#turn.then(work, work);
    return this.#turn;
  }
}
