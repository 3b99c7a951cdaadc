// Turns the canvas's mouse, wheel and finger events into gestures, scrolling and zooming.

import { doubleClickRoll, noteAt, pressRoll } from "./roll_gestures.js";
import { clamp } from "./search.js";
import { doubleClickBeats, isOnHandle, STRIP_PRESSES } from "./strip_gestures.js";
import { GUTTER_PX } from "./view.js";

const DRAG_PX = 3;
const LINE_PX = 20;
const ZOOM_PER_PX = 0.01;
// A mouse's notch is many times a trackpad's step.
const MOST_ZOOM_PX = 25;
const DOUBLE_CLICK_MS = 700;

const isRoll = (area) => area === "keys" || area === "lanes";

export class Pointer {
  #canvas;
  #sessionOf;
  #points = new Map();
  #drag = null;
  #finalMs = -Infinity;

  constructor(canvas, sessionOf) {
    [this.#canvas, this.#sessionOf] = [canvas, sessionOf];
    const handlers = {
      pointerdown: this.#down,
      pointermove: this.#move,
      pointerup: this.#up,
      pointercancel: this.#up,
      pointerleave: (session) => Object.assign(session, { pointer: null }),
      dblclick: this.#doubleClick,
      wheel: this.#wheel,
    };
    for (const [kind, handler] of Object.entries(handlers)) {
      const handle = (event) => {
        const { left, top } = canvas.getBoundingClientRect();
        const [session, point] = [sessionOf(), { x: event.clientX - left, y: event.clientY - top }];
        if (!session) return;
        handler.call(this, session, point, event);
        if (kind !== "pointermove" || this.#points.size) session.show();
      };
      canvas.addEventListener(kind, handle, { passive: false });
    }
  }

  get isPressed() {
    return this.#points.size > 0;
  }

  /** Undoes the gesture that is under way. */
  abandon() {
    this.#drag = null;
    this.#sessionOf().take.abandon();
    this.#sessionOf().show({ marquee: null });
  }

  /** For each frame: what is dragged past the edge scrolls the view. */
  scrollAtEdge() {
    const { gesture, last, hasMoved, event } = this.#drag ?? {};
    if (!hasMoved || gesture.staysPut) return;
    const session = this.#sessionOf();
    const pastPx = last.x - clamp(last.x, GUTTER_PX, session.view.width - 8);
    if (!pastPx) return;
    session.view.scroll(clamp(pastPx, -30, 30), 0);
    gesture.move?.(last, event);
    session.show();
  }

  #down(session, point, event) {
    if (event.button > 1) return;
    this.#canvas.setPointerCapture(event.pointerId);
    this.#points.set(event.pointerId, point);
    if (this.#points.size > 1 || event.button === 1) return this.abandon();
    const area = session.view.areaAt(point.y);
    const strip = point.x >= GUTTER_PX && STRIP_PRESSES[area];
    let gesture = strip ? strip(session, point, event, this.#canvas.parentElement) : {};
    if (isRoll(area)) gesture = pressRoll(session, point, event);
    if (gesture.isFinal) this.#finalMs = event.timeStamp;
    // A finger that is not on a note scrolls.
    const pans = event.pointerType === "touch" && isRoll(area) && !noteAt(session, point);
    this.#drag = { gesture, pans, start: point, last: point, hasMoved: false };
  }

  #move(session, point, event) {
    const { view } = session;
    const [before, drag] = [this.#points.get(event.pointerId), this.#drag];
    session.pointer = isRoll(view.areaAt(point.y)) ? point : null;
    if (!before) return this.#shape(session, point);
    this.#points.set(event.pointerId, point);
    const other = [...this.#points.values()].find((one) => one !== point);
    if (other) return pinch(view, before, point, other);
    if (event.buttons & 4 || drag?.pans) view.scroll(before.x - point.x, before.y - point.y);
    if (!drag) return;
    drag.hasMoved ||= Math.hypot(point.x - drag.start.x, point.y - drag.start.y) > DRAG_PX;
    if (drag.pans) return;
    Object.assign(drag, { last: point, event });
    if (drag.hasMoved) drag.gesture.move?.(point, event);
  }

  #up(_session, _point, event) {
    this.#points.delete(event.pointerId);
    const { gesture, hasMoved } = this.#drag ?? {};
    if (event.type === "pointerup") (hasMoved ? gesture.end : gesture?.click)?.();
    this.abandon();
  }

  #doubleClick(session, point, event) {
    // Its first click has taken in a miss, which the second must not delete.
    if (event.timeStamp - this.#finalMs < DOUBLE_CLICK_MS) return;
    const area = session.view.areaAt(point.y);
    if (isRoll(area)) doubleClickRoll(session, point);
    else if (area === "beats" && point.x >= GUTTER_PX) doubleClickBeats(session, point);
  }

  /** A trackpad's pinch comes as a wheel with Ctrl. */
  #wheel({ view }, point, event) {
    event.preventDefault();
    const [right, down] = [event.deltaX, event.deltaY].map(
      (d) => d * (event.deltaMode ? LINE_PX : 1),
    );
    const factor = Math.exp(-ZOOM_PER_PX * clamp(down || right, -MOST_ZOOM_PX, MOST_ZOOM_PX));
    const isZoom = event.ctrlKey || event.metaKey;
    if (event.altKey || (isZoom && point.x < GUTTER_PX)) view.zoom(1, factor, point);
    else if (isZoom) view.zoom(factor, 1, point);
    else if (event.shiftKey || view.areaAt(point.y) !== "keys") view.scroll(right + down, 0);
    else view.scroll(right, down);
  }

  #shape(session, point) {
    const area = session.view.areaAt(point.y);
    const found = isRoll(area) && noteAt(session, point);
    let cursor = area === "chords" ? "text" : "default";
    if (found) cursor = found.isMiss ? "copy" : "grab";
    if (found?.edge || isOnHandle(session, area, point.x)) cursor = "ew-resize";
    this.#canvas.style.cursor = point.x < GUTTER_PX ? "pointer" : cursor;
  }
}

/** Fingers that are side by side stretch time, and one above the other the keys. */
function pinch(view, before, point, other) {
  const stretch = (axis) => {
    const [was, is] = [before, point].map((one) => Math.abs(one[axis] - other[axis]));
    return Math.min(was, is) > 40 ? is / was : 1;
  };
  view.scroll((before.x - point.x) / 2, (before.y - point.y) / 2);
  view.zoom(stretch("x"), stretch("y"), { x: (point.x + other.x) / 2, y: (point.y + other.y) / 2 });
}
