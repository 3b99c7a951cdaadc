// The card that transcribes a file, opens a take, and lists those that the browser has kept.

import { button, chooser, element, faint, press, row, spacer, tell } from "./dom.js";
import { deleteTake, keptTakes } from "./editor/store.js";
import { modeMenu } from "./opener.js";
import { parsed, TAKE_NAME, titleOf } from "./takes.js";

// What was set for one recording is not meant for the next.
const OF_ONE_RECORDING = ["start", "end"];

export class FileCard {
  card = document.querySelector("#file");
  title = "Settings for listening to a file";
  mode = "notes";
  values = { chords: [1] };
  job = "";
  #file;

  constructor(app) {
    this.app = app;
    this.about = faint("Drop a recording or a take anywhere on this page.");
    this.progress = element("progress", { ariaLabel: "Progress", className: "grow" });
    this.work = row(
      this.progress,
      press("Cancel", () => this.#cancel()),
    );
    this.again = button("Listen again", () => this.#listen(), {
      title: "With this mode and these settings, into a new take",
    });
    this.work.hidden = this.again.hidden = true;
    this.list = element("div", { className: "stack kept" });
    this.card.append(
      row(
        element("h2", {}, "File"),
        modeMenu(this, app, () => {}),
        chooser("Choose a recording", "audio/*,video/*", (file) => this.take([file])),
        chooser("Open a take", ".json,.take", (file) => this.take([file])),
        this.again,
        this.about,
      ),
      this.work,
      this.list,
    );
  }

  // The editor has the settings for writing; but these two also change what is heard.
  offers = (setting) =>
    !setting.streams_only && (!setting.writing || ["chords", "mpe"].includes(setting.name));
  locks = () => false;

  change(setting, words) {
    this.values[setting.name] = words;
  }

  /** A recording, a take, or one of each. */
  async take(dropped) {
    const { takes, files, editor, panel } = this.app;
    const saved = dropped.find((file) => TAKE_NAME.test(file.name));
    const recording = dropped.find((file) => !TAKE_NAME.test(file.name));
    if (saved) {
      const sound = recording && files.lend(recording, (_, at) => takes.soundOf(recording, at));
      return editor.begin(titleOf(saved), ...(await Promise.all([takes.ofFile(saved), sound])));
    }
    for (const name of this.#file ? OF_ONE_RECORDING : []) delete this.values[name];
    [this.#file, this.about.textContent, this.again.hidden] = [recording, recording.name, false];
    if (editor.session) location.hash = "";
    panel.show(this);
    await this.#listen();
  }

  hear(address, [fraction]) {
    if (address === "/progress") this.progress.value = fraction;
  }

  async listKept() {
    const line = ({ id, title, mode, changedMs, isEdited }) => {
      const when = new Date(changedMs).toLocaleString([], {
        dateStyle: "medium",
        timeStyle: "short",
      });
      const remove = button("Delete", async () => {
        if (isEdited && remove.textContent === "Delete")
          remove.textContent = "Delete, with its edits";
        else await deleteTake(id).then(() => this.listKept());
      });
      return row(
        element("a", { href: `#take=${id}` }, title),
        faint([mode, isEdited && "edited", when].filter(Boolean).join(" · ")),
        spacer(),
        remove,
      );
    };
    // A browser that keeps nothing says so when there is something to keep.
    this.list.replaceChildren(...(await keptTakes().catch(() => [])).map(line));
  }

  #cancel() {
    // It may end by itself first.
    if (this.job) this.app.daemon.call("/cancel", this.job).catch(() => {});
    [this.job, this.work.hidden] = ["", true];
  }

  async #listen() {
    const { daemon, files, panel, takes, editor } = this.app;
    this.#cancel();
    const [file, job] = [this.#file, takes.jobName()];
    const words = [...panel.wordsOf(this), "tempo", "auto"];
    const transcribe = (path) => (out) =>
      job === this.job && daemon.call("/transcribe", job, this.mode, path, ...words, "output", out);
    // Without its sound, the take is still worth having.
    const soundless = (error) => ({ error });
    [this.job, this.work.hidden, this.progress.value] = [job, false, 0];
    try {
      const [blob, { error, ...sound }] = await files.lend(file, (path, place) =>
        Promise.all([
          files.fetchWritten("take.json", transcribe(path)),
          takes.soundOf(file, place).catch(soundless),
        ]),
      );
      if (!blob || job !== this.job) return;
      const document = await parsed(blob);
      for (const notice of [...document.notices, ...(error ? [error.message] : [])]) tell(notice);
      await editor.begin(titleOf(file), document, sound);
    } finally {
      if (job === this.job) [this.job, this.work.hidden] = ["", true];
    }
  }
}
