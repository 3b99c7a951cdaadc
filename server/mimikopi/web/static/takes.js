// Has the daemon read and write takes. Each piece of work is a job of its own, which nothing cancels.

import { Player } from "./player.js";

export const TAKE_NAME = /\.(json|take)$/i;
export const titleOf = (file) => file.name.replace(/\.[^.]*$/, "") || file.name;
export const asFile = (document, title) => new File([JSON.stringify(document)], `${title}.json`);
export const parsed = async (blob) => JSON.parse(await blob.text());

export class Takes {
  #jobs = 0;

  constructor(daemon, files, description) {
    Object.assign(this, { daemon, files, description });
  }

  jobName() {
    return `page-${this.daemon.tab.slice(0, 8)}-${++this.#jobs}`;
  }

  /** A .json or .take, written in the format of that name. */
  render(file, name, ...words) {
    const { daemon, files } = this;
    return files.lend(file, (path) =>
      files.fetchWritten(name, (out) =>
        daemon.call("/render", this.jobName(), path, ...words, "output", out),
      ),
    );
  }

  async rendered(document, ...words) {
    return parsed(await this.render(asFile(document, "take"), "take.json", ...words));
  }

  /** Checked by the daemon, and with a grid. */
  async ofFile(file) {
    const document = await parsed(await this.render(file, "take.json", "quantize", "off"));
    return document.tempo.assumed ? this.rendered(document, "tempo", "auto") : document;
  }

  /** The words go after the path of a /save. */
  async played(name, ...words) {
    const save = (path) => this.daemon.call("/save", name, path, ...words, "quantize", "off");
    const document = await parsed(await this.files.fetchWritten("take.json", save));
    if (document.notes.length || document.hits.length) return document;
    throw new Error(`Nothing has been heard in this take of ${name}.`);
  }

  /** With a grid, and with chords if its mode has them. */
  async ofStream(name, ...words) {
    const document = await this.played(name, ...words, "whole_bars", "off");
    const { modes } = this.description.settings.find((setting) => setting.name === "chords");
    const lacks = [
      ...(document.tempo.assumed ? ["tempo", "auto"] : []),
      ...(modes.includes(document.mode) && !document.chords.length ? ["chords", "on"] : []),
    ];
    return lacks.length ? this.rendered(document, ...lacks) : document;
  }

  /** The `recording` in a form that the browser plays, and its `envelope`. */
  async soundOf(file, place) {
    const levels = new Uint8Array(await (await this.files.fetch(place, "envelope")).arrayBuffer());
    const trial = new Player();
    const isPlayable = await trial.load(file);
    trial.unload();
    return {
      recording: isPlayable ? file : await this.files.fetch(place, "wav"),
      envelope: { rateHz: this.description.envelope_hz, levels },
    };
  }
}
