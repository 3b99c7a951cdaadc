// The editor: it opens a take, puts the parts together, and draws when something has changed.

import { element, row } from "../dom.js";
import { Pen } from "../pen.js";
import { commandFor, keyOf, run } from "./commands.js";
import { Downloads } from "./downloads.js";
import { GridTools } from "./grid_tools.js";
import { Inspector } from "./inspector.js";
import { Legend } from "./legend.js";
import { paintRoll } from "./paint_roll.js";
import { paintStrips } from "./paint_strips.js";
import { Pointer } from "./pointer.js";
import { least } from "./search.js";
import { Session } from "./session.js";
import { deleteOldUnedited, holdTake, keepContents, loadTake } from "./store.js";
import { Toolbar } from "./toolbar.js";
import { GUTTER_PX } from "./view.js";

// After the view has been moved by hand, it leaves the playhead alone for this long.
const HANDS_OFF_MS = 2500;
// The rarest notes lie outside the first view, lest they make all the others small.
const OUTLYING_SHARE = 0.005;

export class Editor {
  session = null;
  #root = document.querySelector("#editor");
  #canvas = element("canvas", { tabIndex: 0, ariaLabel: "Roll" });
  #playhead = element("div", { className: "playhead" });
  #pointer = new Pointer(this.#canvas, () => this.session);
  #parts = [];
  #release;
  #drawn = "";
  #movedMs = 0;

  constructor(app) {
    this.app = app;
    addEventListener("keydown", (event) => this.#key(event));
    addEventListener("pagehide", () => this.session?.keep());
    addEventListener("beforeunload", (event) => this.session?.isAtRisk && event.preventDefault());
    for (const kind of ["wheel", "pointerup"]) {
      this.#canvas.addEventListener(kind, () => (this.#movedMs = performance.now()), {
        passive: true,
      });
    }
    // The keys belong to the roll again once a control has been used with the mouse.
    for (const kind of ["click", "change"]) {
      this.#root.addEventListener(kind, ({ target, detail }) => {
        const isUsed =
          kind === "click"
            ? detail && target.matches("button")
            : !target.matches("[type=range]:focus-visible");
        if (isUsed && !target.closest("[popover], .chord-name")) this.#canvas.focus();
      });
    }
  }

  /** A new one, from the JSON output. `sound` has its `recording` and `envelope`. */
  async begin(title, document, sound = {}) {
    const record = { id: crypto.randomUUID(), title, mode: document.mode, changedMs: Date.now() };
    const session = await this.#show(await holdTake(record.id, true), {
      record,
      contents: { document, ...sound },
    });
    await session.watch(keepContents(record, session.contents));
    const isRequest = location.hash.startsWith("#stream");
    history[isRequest ? "replaceState" : "pushState"](null, "", `#take=${record.id}`);
    if (!session.isAtRisk) await deleteOldUnedited();
  }

  /** One that the browser has kept. */
  async open(id) {
    if (this.session?.record.id === id) return;
    const release = await holdTake(id);
    const kept = await loadTake(id).catch((error) => {
      release();
      throw error;
    });
    await this.#show(release, kept);
  }

  close() {
    this.session?.keep();
    this.session?.player.unload();
    this.#release?.();
    [this.session, this.#root.hidden, document.title] = [null, true, "mimikopi"];
    document.body.classList.remove("editing");
  }

  /** For each frame. */
  draw() {
    const { session } = this;
    if (!session) return;
    const { view, player, take } = session;
    this.#pointer.scrollAtEdge();
    const isFree = !this.#pointer.isPressed && performance.now() - this.#movedMs > HANDS_OFF_MS;
    if (player.isPlaying && isFree && view.revealTime(player.timeS, 0.03)) session.show();
    const { clientWidth, clientHeight } = this.#canvas;
    const scheme = document.documentElement.style.colorScheme;
    const state = [
      session.revision,
      take.revision,
      clientWidth,
      clientHeight,
      devicePixelRatio,
      scheme,
    ];
    if (String(state) !== this.#drawn) {
      this.#drawn = String(state);
      session.arrange(clientWidth, clientHeight);
      const pen = new Pen(this.#canvas);
      paintRoll(pen, session);
      paintStrips(pen, session);
      for (const part of this.#parts) part.refresh();
    }
    const x = view.x(player.timeS);
    this.#playhead.hidden = x < GUTTER_PX - 1 || x > view.width;
    this.#playhead.style.translate = `${x}px`;
    this.toolbar.tick();
  }

  async #show(release, kept) {
    this.close();
    const session = new Session(kept, this.app.description.piece_keys);
    [this.session, this.#release, this.#drawn] = [session, release, ""];
    this.downloads = new Downloads(session, this.app);
    this.toolbar = new Toolbar(session, this.downloads, (file) => this.#addRecording(file));
    const side = [new Inspector(session), new GridTools(session, this.app), new Legend(session)];
    this.#parts = [this.toolbar, ...side];
    this.#root.replaceChildren(
      row(...this.toolbar.top),
      row(...this.toolbar.bottom),
      element("div", { className: "side" }, ...side.map((part) => part.root)),
      element("div", { className: "stage" }, this.#canvas, this.#playhead),
    );
    this.#root.hidden = false;
    document.body.classList.add("editing");
    document.title = `${kept.record.title} · mimikopi`;
    this.toolbar.refresh();
    this.#place(session);
    this.#canvas.focus();
    if (kept.contents.recording) await session.player.load(kept.contents.recording);
    return session;
  }

  #place(session) {
    const { view, take, record, player } = session;
    Object.assign(view, record.view);
    session.arrange(this.#canvas.clientWidth, this.#canvas.clientHeight);
    player.timeS = record.timeS ?? 0;
    if (record.view) return;
    const notes = take.lanes.flatMap((lane) => lane.notes);
    const byKey = notes.filter((note) => !note.isHit).sort((a, b) => a.key - b.key);
    const outlying = Math.floor(OUTLYING_SHARE * byKey.length);
    view.showKeysOf(byKey.slice(outlying, byKey.length - outlying));
    if (notes.length) player.timeS = least(notes.map((note) => note.start_s)) - 1;
    view.revealTime(player.timeS, 0);
  }

  async #addRecording(file) {
    const { session } = this;
    const { files, takes } = this.app;
    const sound = await files.lend(file, (_, place) => takes.soundOf(file, place));
    Object.assign(session.contents, sound);
    await session.watch(keepContents(session.record, session.contents));
    await session.player.load(sound.recording);
    session.show();
  }

  #key(event) {
    const { target } = event;
    const key = keyOf(event);
    const isTyping = target.matches?.("input[type=text], select, :popover-open *");
    const isControls = target.matches?.("button, input") && /Enter|Home|[↑↓←→]/.test(key);
    if (!this.session || isTyping || isControls) return;
    const name = commandFor(key);
    if (key === "Ctrl+S") this.downloads.saveTake();
    else if (!name || (key === "Escape" && document.querySelector(":popover-open"))) return;
    event.preventDefault();
    if (this.#pointer.isPressed && key !== "Space") this.#pointer.abandon();
    if (name && !(event.repeat && key.endsWith("Space"))) run(this.session, name, key);
  }
}
