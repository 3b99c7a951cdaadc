// Puts the page together, and keeps its cards in step with the daemon's streams.

import { Daemon } from "./daemon.js";
import { tell } from "./dom.js";
import { Editor } from "./editor/editor.js";
import { FileCard } from "./file.js";
import { Files } from "./files.js";
import { Opener } from "./opener.js";
import { SettingsPanel } from "./settings.js";
import { StreamCard } from "./stream.js";
import { Takes } from "./takes.js";

const [POLL_MS, EDITING_POLL_MS] = [80, 500];
const find = (selector) => document.querySelector(selector);

addEventListener("unhandledrejection", (event) => {
  event.preventDefault();
  tell(event.reason.message);
});
// A plain Error is a refusal, meant for the user. Any other kind is a fault of the page.
addEventListener("error", (event) => {
  if (event.error?.constructor === Error) event.preventDefault();
  if (event.error) tell(event.error.message);
});

const description = await (await fetch("description.json")).json();
const streams = new Map();
const statuses = new Map();
let justOpened = null;

const daemon = new Daemon(hear, connectionChanged);
const files = new Files(daemon, description.upload_bytes);
const panel = new SettingsPanel(description, files, find("#settings"), "setting");
const takes = new Takes(daemon, files, description);
const app = { daemon, files, panel, takes, description };
export const editor = new Editor(app);
app.editor = editor;
const opener = new Opener(
  app,
  (name) => streams.has(name),
  (name) => {
    justOpened = name;
  },
);
const fileCard = new FileCard(app);

function hear(address, name, values) {
  if (address === "/status") {
    const pairs = values.flatMap((key, at) => (at % 2 ? [] : [[key, values[at + 1]]]));
    statuses.set(name, Object.fromEntries(pairs));
  } else if (address === "/device") opener.addDevice(name, values[0]);
  else if (address === "/error" && values[0] === "listen") tell(`${name}: ${values[1]}`);
  else (name === fileCard.job ? fileCard : streams.get(name))?.hear(address, values);
}

function connectionChanged(isConnected) {
  document.body.classList.toggle("gone", !isConnected);
  find("main").inert = !isConnected;
  if (isConnected) {
    opener.forgetDevices();
    return Promise.all([daemon.call("/devices"), location.hash.startsWith("#stream") && follow()]);
  }
  find("#connection").textContent = "The daemon has gone. Waiting for it to come back…";
  statuses.clear();
  showStreams();
}

function showStreams() {
  for (const [name, stream] of streams) {
    if (statuses.get(name)?.mode === stream.mode) continue;
    streams.delete(name);
    stream.card.remove();
    stream.take.stop();
    if (panel.subject === stream) panel.show(opener);
  }
  for (const [name, status] of statuses) {
    if (status.source === undefined) continue;
    if (!streams.has(name)) {
      streams.set(name, new StreamCard(name, status.mode, app));
      find("#streams").append(streams.get(name).card);
      panel.adopt(streams.get(name));
      if (streams.size === 1 && panel.subject === opener && !Object.keys(opener.values).length)
        justOpened ??= name;
    }
    streams.get(name).update(status);
  }
  if (streams.has(justOpened)) {
    panel.show(streams.get(justOpened));
    justOpened = null;
  }
}

async function poll() {
  if (daemon.isConnected && !document.hidden) {
    statuses.clear();
    if (await daemon.call("/status").catch(() => false)) {
      const { version, midi } = statuses.get("-");
      const text = `Connected to ${version} · MIDI out: ${midi}`;
      if (find("#connection").textContent !== text) find("#connection").textContent = text;
      showStreams();
    }
  }
  setTimeout(poll, editor.session ? EDITING_POLL_MS : POLL_MS);
}

function draw() {
  requestAnimationFrame(draw);
  for (const part of editor.session ? [editor] : streams.values()) part.draw();
}

/** The address says what is open: #take=ID, or #stream=NAME with a `start` and an `end`. */
async function follow() {
  const { take, stream, ...rest } = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  const region = ["start", "end"].flatMap((key) => (rest[key] ? [key, rest[key]] : []));
  try {
    if (take) return await editor.open(take);
    if (stream && !daemon.isConnected) return;
    if (stream) return await editor.begin(stream, await takes.ofStream(stream, ...region));
  } catch (error) {
    tell(error.message);
    history.replaceState(null, "", location.pathname);
  }
  editor.close();
  await fileCard.listKept();
}

function useTheme(scheme) {
  document.documentElement.style.colorScheme = localStorage.scheme = scheme;
}

useTheme(localStorage.scheme ?? "dark");
find("#theme").onclick = () => useTheme(localStorage.scheme === "dark" ? "light" : "dark");
find("#panic").onclick = () => daemon.call("/panic");
for (const kind of ["dragover", "dragleave", "drop"]) {
  addEventListener(kind, async (event) => {
    event.preventDefault();
    document.body.classList.toggle("dragging", kind === "dragover");
    const dropped = kind === "drop" ? [...event.dataTransfer.files] : [];
    if (dropped.length) await fileCard.take(dropped);
  });
}
panel.adopt(opener);
panel.adopt(fileCard);
panel.show(opener);
addEventListener("hashchange", follow);
follow();
poll();
draw();
