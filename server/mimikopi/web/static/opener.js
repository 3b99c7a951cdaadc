// The card that opens a stream.

import { button, chooser, element, faint, option, row, spacer } from "./dom.js";

export function modeMenu(subject, { description, panel }, changed) {
  const options = Object.entries(description.modes).map(([mode, { help }]) =>
    Object.assign(option(mode), { title: help }),
  );
  const menu = element("select", { ariaLabel: "Mode" }, ...options);
  menu.value = subject.mode;
  menu.onchange = () => {
    subject.mode = menu.value;
    delete subject.values.method;
    panel.show(subject);
    return changed();
  };
  return menu;
}

export class Opener {
  card = document.querySelector("#opener");
  title = "Settings of the next stream";
  mode = "drums";
  values = {};
  #inputs = element("select", { ariaLabel: "Input" });
  #found = new Map();

  constructor(app, isTaken, opened) {
    const { daemon, files, panel, description } = app;
    const help = faint();
    const explain = () => Object.assign(help, { textContent: description.modes[this.mode].help });
    const name = element("input", { type: "text", placeholder: "name", ariaLabel: "Name" });
    const start = async (stem, work) => {
      let chosen = name.value.trim() || stem;
      for (let n = 2; !name.value.trim() && isTaken(chosen); n++) chosen = `${stem}-${n}`;
      await work(chosen);
      name.value = "";
      opened(chosen);
    };
    const open = (chosen) => {
      const source = JSON.parse(this.#inputs.value);
      return daemon.call("/open", chosen, this.mode, ...source, ...panel.wordsOf(this));
    };
    const load = (file) => (chosen) =>
      files.lend(file, (path) => daemon.call("/load", chosen, path));
    this.card.append(
      row(
        element("h2", {}, "New stream"),
        modeMenu(this, app, explain),
        this.#inputs,
        name,
        button("Open", () => start(this.mode, open), { className: "main" }),
        chooser("Open a set-up", ".toml", (file) =>
          start(file.name.replace(/\.toml$/i, "").slice(0, 15), load(file)),
        ),
        spacer(),
        help,
      ),
    );
    explain();
    this.forgetDevices();
  }

  offers = (setting) => !setting.files_only;
  locks = () => false;

  change(setting, words) {
    this.values[setting.name] = words;
  }

  forgetDevices() {
    this.#found = new Map([
      ["The default input", ["device"]],
      ["JACK, to be connected", ["jack"]],
      ["Audio over OSC", ["osc"]],
    ]);
    this.#list();
  }

  addDevice(kind, name) {
    if (kind === "audio") this.#found.set(name, [`device:${name}`]);
    if (kind === "jack") this.#found.set(`JACK: ${name}`, ["jack", "connect", name]);
    this.#list();
  }

  #list() {
    const chosen = this.#inputs.selectedIndex;
    const options = [...this.#found].map(([text, words]) => option(JSON.stringify(words), text));
    this.#inputs.replaceChildren(...options);
    this.#inputs.selectedIndex = chosen >= 0 && chosen < options.length ? chosen : 0;
  }
}
