// The beat that a stream follows, with the player's overrides.

import { element, faint, press, row, spacer } from "./dom.js";

const USUAL_BEATS = 4;
const FLASH_MS = 260;

export class Beat {
  #beats = USUAL_BEATS;
  #lastPlace = 0;

  constructor(stream, daemon) {
    this.stream = stream;
    const follow = (word) => daemon.call("/set", stream.name, "follow", word);
    // On the way down, since a click comes only when the finger lifts.
    const cue = (text, address) => {
      const send = () => daemon.call(address, stream.name);
      return press(text, ({ detail }) => detail || send(), { onpointerdown: send });
    };
    this.toggle = press("Follow", () => follow(this.#follow === "off" ? "on" : "off"), {
      title: "Track the beat; the settings have MIDI clock and Link",
    });
    this.hold = press("Hold", () => follow(this.#follow === "hold" ? "on" : "hold"));
    this.tempo = element("span", { className: "tempo" });
    this.places = element("span", { className: "places", role: "img" });
    this.hint = faint();
    this.root = row(
      ...[this.tempo, this.places, this.hint, spacer()],
      ...[cue("Tap", "/tap"), this.hold, cue("This is one", "/downbeat")],
    );
    this.root.hidden = true;
    this.stop();
  }

  get #follow() {
    return this.stream.values.follow?.[0] ?? "off";
  }

  refresh() {
    this.root.hidden = this.#follow === "off";
    this.toggle.ariaPressed = !this.root.hidden;
    this.hold.ariaPressed = this.#follow === "hold";
  }

  cue(place, bpm, waitMs) {
    this.timer = setTimeout(() => this.#show(place, bpm), waitMs);
  }

  stop() {
    clearTimeout(this.timer);
    this.#show(0);
  }

  #show(place, bpm) {
    if (place === 1 && this.#lastPlace > 1) this.#beats = this.#lastPlace;
    [this.#beats, this.#lastPlace] = [Math.max(this.#beats, place), place];
    this.tempo.textContent = bpm ? `${Math.round(bpm)} BPM` : "";
    this.hint.textContent = bpm ? "" : "Count in, tap, or just play.";
    this.places.ariaLabel = place ? `Beat ${place} of ${this.#beats}` : "No place in the bar yet";
    const dot = (_, at) => element("span", { className: at + 1 === place ? "now" : "" }, at + 1);
    this.places.replaceChildren(...Array.from({ length: this.#beats }, dot));
    if (bpm && !place) this.places.animate({ opacity: [0.3, 1] }, FLASH_MS);
  }
}
