// Shows the take as a PDF in any layout, and prints it.

import { button, element, faint, option, popover, press, row, spacer } from "../dom.js";
import { save } from "../files.js";

const LAYOUTS = { score: "Score", lead: "Lead sheet", chords: "Chords", tab: "Tab" };

export class Chart {
  #file = null;
  #asked = 0;
  #frame = element("iframe", { title: "The chart" });
  #state = faint();

  /** `engrave()` gives a File in the chosen layout. */
  constructor(session, engrave) {
    Object.assign(this, { session, engrave });
    const layouts = Object.entries(LAYOUTS).slice(0, session.take.mode === "drums" ? 1 : undefined);
    const choices = layouts.map(([word, name]) => option(word, name));
    this.layout = element("select", { ariaLabel: "Layout" }, ...choices);
    this.layout.onchange = () => {
      session.choose({ writing: { ...session.choices.writing, layout: [this.layout.value] } });
      return this.#show();
    };
    this.uses = [
      button("Print", () => this.#frame.contentWindow.print(), { className: "main" }),
      button("Download PDF", () => save(this.#file, this.#file.name)),
    ];
    const close = press("Close", () => box.hidePopover());
    const tools = row(this.layout, this.#state, spacer(), ...this.uses, close);
    const [opener, box] = popover(
      "Chart",
      element("div", { className: "chart" }, tools, this.#frame),
    );
    opener.title = "See and print what is not muted";
    box.addEventListener("toggle", ({ newState }) =>
      newState === "open" ? this.#show() : this.#set(null, ""),
    );
    this.controls = [opener, box];
  }

  async #show() {
    this.layout.value = this.session.choices.writing.layout?.[0] ?? "score";
    this.#set(null, "Engraving…");
    const asked = this.#asked;
    const [file, state] = await this.engrave().then(
      (made) => [made, ""],
      (error) => [null, error.message],
    );
    if (asked === this.#asked) this.#set(file, state);
  }

  #set(file, state) {
    this.#asked++;
    if (this.#file) URL.revokeObjectURL(this.#frame.dataset.url);
    this.#file = file;
    this.#state.textContent = state;
    for (const use of this.uses) use.disabled = !file;
    // A new frame, since a new address in the old one would be a step of the tab's history.
    const frame = element("iframe", { title: "The chart" });
    if (file) {
      frame.dataset.url = URL.createObjectURL(file);
      frame.src = `${frame.dataset.url}#navpanes=0&view=FitH`;
    }
    this.#frame.replaceWith(frame);
    this.#frame = frame;
  }
}
