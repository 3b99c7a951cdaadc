// The buttons for a stream's take.

import { button, element } from "./dom.js";
import { least } from "./editor/search.js";
import { Player } from "./player.js";

export class StreamTake {
  #earlier = element("span", { className: "earlier" });
  #player;

  constructor(stream, app) {
    Object.assign(this, { stream, app });
    const { daemon, files } = app;
    const { name } = stream;
    const save = (path) => daemon.call("/save", name, path, ...this.#grid, "whole_bars", "on");
    this.play = button("Play", () => this.#toggle(), { title: "The take so far" });
    this.controls = [
      button("New take", () => daemon.call("/clear", name), {
        title: "The old one is still offered",
      }),
      this.play,
      button("Edit", () => this.#edit(name)),
      button("Download MIDI", () => files.download(`${name}.mid`, save), {
        title: "On the grid that was played, from its first bar",
      }),
      this.#earlier,
    ];
  }

  refresh() {
    const modes = this.stream.values.earlier_takes.filter((mode) => mode !== "none");
    const offer = (mode) =>
      button(`Earlier take: ${mode}`, () => this.#edit(`${this.stream.name}-${mode}`, mode));
    this.#earlier.replaceChildren(...modes.map(offer));
  }

  /** For each frame. */
  draw() {
    const text = this.#player?.isPlaying ? "Stop" : "Play";
    if (this.play.textContent !== text) this.play.textContent = text;
  }

  stop() {
    this.#player?.pause();
  }

  /** A tempo that is a number would start its bars with the sound check. */
  get #grid() {
    const { tempo = [], downbeat = [], follow = [] } = this.stream.values;
    return Number(tempo[0]) && follow[0] === "off" && downbeat[0] === "none"
      ? ["downbeat", "auto"]
      : [];
  }

  async #edit(title, mode) {
    const { takes, editor } = this.app;
    this.stop();
    await editor.begin(
      title,
      await takes.ofStream(this.stream.name, ...(mode ? [mode] : this.#grid)),
    );
  }

  async #toggle() {
    if (this.#player?.isPlaying) return this.stop();
    const { notes, hits } = await this.app.takes.played(this.stream.name);
    const all = [...notes, ...hits.map((hit) => ({ ...hit, isHit: true }))];
    const endS = all.reduce((latestS, note) => Math.max(latestS, note.end_s), 0);
    this.#player = new Player(endS + 0.5, (fromS, toS) =>
      all.filter((note) => note.end_s > fromS && note.start_s < toS),
    );
    this.#player.timeS = least(all.map((note) => note.start_s)) - 0.1;
    this.#player.play();
  }
}
