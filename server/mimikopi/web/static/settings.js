// The panel of controls, made from the settings table.

import { chooser, element, option } from "./dom.js";

const SHORT_UNITS = { semitones: "st", key: "" };
// A slider over a longer span than this would be of no use.
const LONGEST_SLIDE = 2000;

function textBox(setting, commit) {
  const box = element("input", { type: "text", spellcheck: false, title: setting.values });
  const words = () => (setting.repeated ? box.value.split(",") : [box.value]);
  box.onchange = () => {
    const given = words()
      .map((word) => word.trim())
      .filter(Boolean);
    return commit(given.length ? given : setting.default);
  };
  const show = (values) => {
    box.value = setting.repeated && values[0] === "none" ? "" : values.join(", ");
  };
  if (setting.repeated) box.placeholder = "none; or a, b, c";
  const hints = [...setting.words, ...setting.examples].map((word) => option(word));
  if (setting.span || !hints.length) return { parts: [box], input: box, show };
  const list = element("datalist", { id: `hints-${crypto.randomUUID()}` }, ...hints);
  box.setAttribute("list", list.id);
  return { parts: [box, list], input: box, show };
}

function slider(setting, commit) {
  const [min, max] = setting.span;
  const step = setting.whole || max - min > 10 ? 1 : 0.01;
  const range = element("input", { type: "range", min, max, step, tabIndex: -1, ariaHidden: true });
  const { input, show } = textBox(setting, commit);
  range.oninput = () => show([range.value]);
  range.onchange = () => commit([range.value]);
  const unit = element("span", { className: "unit" }, SHORT_UNITS[setting.unit] ?? setting.unit);
  const showBoth = (values) => {
    show(values);
    range.value = Number.isFinite(Number(values[0])) ? values[0] : min;
  };
  return { parts: [range, input, unit], input, show: showBoth };
}

function control(setting, choices, commit, commitFile) {
  if (setting.kind === "switch" && setting.words.length) {
    const options = [
      option(0, "off"),
      option(1, "on"),
      ...setting.words.map((word) => option(word)),
    ];
    const input = element("select", {}, ...options);
    input.onchange = () => commit([input.value]);
    return { parts: [input], input, show: ([value]) => Object.assign(input, { value }) };
  }
  if (setting.kind === "switch") {
    const input = element("input", { type: "checkbox" });
    input.onchange = () => commit([Number(input.checked)]);
    return { parts: [input], input, show: ([on]) => Object.assign(input, { checked: on > 0 }) };
  }
  if (choices.length) {
    const input = element(
      "select",
      {},
      ...[...setting.words, ...choices].map((word) => option(word)),
    );
    input.onchange = () => commit([input.value]);
    return { parts: [input], input, show: ([value]) => Object.assign(input, { value }) };
  }
  if (setting.span && setting.span[1] - setting.span[0] <= LONGEST_SLIDE)
    return slider(setting, commit);
  const box = textBox(setting, commit);
  if (setting.name === "kit") box.parts.push(chooser("Choose…", ".kit", commitFile));
  return box;
}

/**
 * It shows one subject at a time: something with a `card`, a `title`, a `mode`, `values` by name,
 * `offers(setting)`, `locks(setting)` and `change(setting, words)`.
 */
export class SettingsPanel {
  subject = null;
  #controls = new Map();
  #root;

  /** Its controls' ids begin with `name`. */
  constructor(description, files, root, name) {
    Object.assign(this, { description, files, name });
    this.#root = root;
  }

  /** Makes a click anywhere on the subject's card bring up its settings. */
  adopt(subject) {
    for (const event of ["click", "focusin"]) {
      subject.card.addEventListener(event, () => this.subject === subject || this.show(subject));
    }
  }

  show(subject) {
    this.subject?.card.classList.remove("chosen");
    this.subject = subject;
    subject.card.classList.add("chosen");
    this.#controls.clear();
    const groups = new Map();
    for (const setting of this.settingsOf(subject)) {
      if (!groups.has(setting.group)) {
        groups.set(
          setting.group,
          element("details", { open: true }, element("summary", {}, setting.group)),
        );
      }
      groups.get(setting.group).append(this.#row(subject, setting));
    }
    this.#root.replaceChildren(element("h2", {}, subject.title), ...groups.values());
    this.refresh(subject);
  }

  settingsOf(subject) {
    return this.description.settings.filter(
      (one) => one.modes.includes(subject.mode) && subject.offers(one),
    );
  }

  /** The subject's values as the words of a command, less those that its mode lacks. */
  wordsOf(subject) {
    const pairs = ({ name }) => (subject.values[name] ?? []).flatMap((word) => [name, word]);
    return this.settingsOf(subject).flatMap(pairs);
  }

  /** What is being typed is left alone, unless it is the setting that was just sent. */
  refresh(subject, sent) {
    if (subject !== this.subject) return;
    const { defaults } = this.description.modes[subject.mode];
    for (const [setting, { input, show }] of this.#controls) {
      if (input !== document.activeElement || setting === sent)
        show(subject.values[setting.name] ?? defaults[setting.name] ?? setting.default);
    }
  }

  #row(subject, setting) {
    const commit = async (words) => {
      try {
        await subject.change(setting, words);
      } finally {
        this.refresh(subject, setting);
      }
    };
    const commitFile = async (file) => commit([(await this.files.put(file.name, file)).path]);
    const choices =
      setting.name === "method" ? this.description.modes[subject.mode].methods : setting.choices;
    const made = control(setting, choices, commit, commitFile);
    made.input.id = `${this.name}-${setting.name}`;
    for (const part of made.parts) part.disabled = subject.locks(setting);
    this.#controls.set(setting, made);
    const help = `${setting.help}.${subject.locks(setting) ? " It is set when a stream opens." : ""}`;
    return element(
      "div",
      { className: "setting", title: help },
      element("label", { htmlFor: made.input.id }, setting.name.replaceAll("_", " ")),
      element("div", {}, ...made.parts),
      element("p", { className: "faint" }, help),
    );
  }
}
