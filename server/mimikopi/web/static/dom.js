// Small helpers. Whatever a user named goes in as text, never as markup.

const MESSAGE_MS = 9000;
const MOST_MESSAGES = 4;

export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

export const row = (...children) => element("div", { className: "row" }, ...children);
export const faint = (text = "") => element("span", { className: "faint" }, text);
export const spacer = () => element("span", { className: "grow" });
export const option = (value, text = value) => element("option", { value }, text);

/** A value of /get that is a list. */
export const listed = (words = []) => (words[0] === "none" ? [] : words.map(String));

export function tell(text) {
  const list = document.querySelector("#messages");
  const line = list.appendChild(element("p", { onclick: () => line.remove() }, text));
  if (list.children.length > MOST_MESSAGES) list.firstChild.remove();
  setTimeout(() => line.remove(), MESSAGE_MS);
}

export function press(text, onclick, properties = {}) {
  return element("button", { type: "button", onclick, ...properties }, text);
}

/** A button, and the box that it opens. */
export function popover(text, content) {
  const box = element("div", { popover: "auto" }, content);
  return [press(text, null, { popoverTargetElement: box }), box];
}

/** It rests while its work is under way. */
export function button(text, work, properties = {}) {
  const made = element("button", { type: "button", ...properties }, text);
  made.onclick = async () => {
    made.disabled = true;
    try {
      await work();
    } finally {
      made.disabled = false;
    }
  };
  return made;
}

export function chooser(text, accept, take) {
  const input = element("input", { type: "file", accept, hidden: true, ariaLabel: text });
  input.onchange = () => {
    const [file] = input.files;
    input.value = "";
    return file && take(file);
  };
  return element(
    "span",
    {},
    button(text, () => input.click()),
    input,
  );
}
