// Buttons for the commands, and the list of their keys.

import { element, press } from "../dom.js";
import { COMMANDS, run } from "./commands.js";

const GESTURES = [
  ["Drag a note", "Move it; by an end, change its length"],
  ["Alt+drag", "Copy it; beside the notes, draw one"],
  ["Ctrl+drag", "Change its velocity"],
  ["Double click", "Add a note, or delete one; the same for a beat"],
  ["Drag beside the notes", "Select; Shift adds"],
  ["Wheel", "Scroll; sideways with Shift"],
  ["Ctrl+wheel, pinch", "Zoom; with Alt, the keys"],
  ["Drag along the bars", "Loop"],
  ["Click a chord", "Type another; with Shift, from that beat on"],
];

const written = (key) => (/Mac/.test(navigator.platform) ? key.replace("Ctrl", "Cmd") : key);
const keysOf = (keys) =>
  written(keys.length > 2 ? `${keys[0]} to ${keys.at(-1)}` : keys.join(", "));

export function commandButton(session, name, text, properties = {}) {
  const [keys, help] = COMMANDS[name];
  const title = `${help} (${written(keys[0])})`;
  return press(text, () => run(session, name), { title, ...properties });
}

export function keyList() {
  const rows = [
    ...GESTURES.map(([how, help]) => [written(how), help]),
    ...Object.values(COMMANDS).map(([keys, help]) => [keysOf(keys), help]),
  ];
  const line = ([how, help]) => element("p", {}, element("kbd", {}, how), help);
  return element("div", { className: "keys" }, ...rows.map(line));
}
