// Where things are on the editor's canvas, in CSS pixels.

import { clamp, least, most } from "./search.js";

export const GUTTER_PX = 84;
// The strips above the roll, each with its top and its height.
export const STRIPS = { overview: [0, 30], bars: [30, 20], beats: [50, 14], chords: [64, 22] };
const MOST_PX_PER_S = 2000;
const [LEAST_KEY_PX, MOST_KEY_PX] = [4, 30];
const FEWEST_KEYS = 18;
const LANE_PX = { besideKeys: 17, alone: 64 };

export class View {
  fromS = 0;
  pxPerS = 90;
  /** The pitch at the roll's top edge. */
  topKey = 96;
  keyPx = 10;

  /** Lays the canvas out for the take as it now is. Muted drums leave their room to the keys. */
  arrange(width, height, take, hasDrums) {
    const hasKeys = take.parts.length > 0;
    const [pieces, durationS] = [hasDrums || !hasKeys ? take.pieces : [], take.durationS];
    this.strips = Object.entries(STRIPS).filter(([name]) => hasKeys || name !== "chords");
    const [top, stripPx] = this.strips.at(-1)[1];
    const roomPx = (height - top - stripPx) * (hasKeys ? 0.35 : 1);
    const lanePx = Math.min(LANE_PX[hasKeys ? "besideKeys" : "alone"], roomPx / pieces.length);
    Object.assign(this, { width, height, hasKeys, pieces, durationS, lanePx, top: top + stripPx });
    this.floor = hasKeys ? height - lanePx * pieces.length : this.top;
    this.#contain();
  }

  get spanS() {
    return (this.width - GUTTER_PX) / this.pxPerS;
  }

  x = (timeS) => GUTTER_PX + (timeS - this.fromS) * this.pxPerS;
  timeAt = (x) => this.fromS + (x - GUTTER_PX) / this.pxPerS;
  /** Of the key's middle. */
  y = (key) => this.top + (this.topKey - key) * this.keyPx;
  keyAt = (y) => clamp(Math.round(this.topKey - (y - this.top) / this.keyPx), 0, 127);
  laneY = (piece) =>
    this.floor + (this.pieces.length - this.pieces.indexOf(piece) - 0.5) * this.lanePx;
  /** From the kick upwards. */
  laneAt = (y) => Math.floor(this.pieces.length - (y - this.floor) / this.lanePx);
  overviewX = (timeS) => GUTTER_PX + (timeS / this.durationS) * (this.width - GUTTER_PX);
  overviewTimeAt = (x) => ((x - GUTTER_PX) / (this.width - GUTTER_PX)) * this.durationS;

  areaAt(y) {
    const [strip] = this.strips.find(([, [top, height]]) => y < top + height) ?? [];
    if (strip || y < this.floor) return strip ?? "keys";
    return this.pieces[this.laneAt(y)] === undefined ? "none" : "lanes";
  }

  /** Left, top, width and height. */
  boxOf(note) {
    const left = this.x(note.start_s);
    const lengthPx = (note.end_s - note.start_s) * this.pxPerS;
    if (!note.isHit) {
      return [left, this.y(note.key + 0.5) + 0.5, Math.max(lengthPx - 1, 2), this.keyPx - 1];
    }
    const height = (this.lanePx - 2) * (0.4 + (0.6 * note.velocity) / 127);
    const width = note.name === "hihat_open" ? lengthPx - 1 : Math.min(lengthPx, 9);
    return [left, this.laneY(note.name) - height / 2, Math.max(width, 2), height];
  }

  scroll(rightPx, downPx) {
    this.fromS += rightPx / this.pxPerS;
    this.topKey -= downPx / this.keyPx;
    this.#contain();
  }

  /** What lies under that point stays there. */
  zoom(timeFactor, keyFactor, { x, y }) {
    const [timeS, key] = [this.timeAt(x), this.topKey - (y - this.top) / this.keyPx];
    this.pxPerS *= timeFactor;
    this.keyPx *= keyFactor;
    this.#contain();
    this.scroll(this.x(timeS) - x, this.y(key) - y);
  }

  showTimes(fromS, toS) {
    this.pxPerS = (this.width - GUTTER_PX) / (1.1 * Math.max(toS - fromS, 1));
    this.#contain();
    this.fromS = (fromS + toS - this.spanS) / 2;
    this.#contain();
  }

  showKeysOf(notes) {
    const keys = notes.filter((note) => !note.isHit).map((note) => note.key);
    const [low, high] = keys.length ? [least(keys), most(keys)] : [48, 72];
    this.keyPx = (this.floor - this.top) / Math.max(high - low + 4, FEWEST_KEYS);
    this.#contain();
    this.#centreKey((low + high) / 2);
  }

  /** Scrolls only if it is out of sight; it then lies at that share of the width. */
  revealTime(timeS, share = 0.3) {
    if (timeS >= this.fromS && timeS < this.fromS + 0.95 * this.spanS) return false;
    const beforeS = this.fromS;
    this.fromS = timeS - share * this.spanS;
    this.#contain();
    return this.fromS !== beforeS;
  }

  reveal(note) {
    this.revealTime(note.start_s);
    // No further than it must, so that its neighbours stay in sight.
    const y = this.y(note.key);
    if (!note.isHit) this.scroll(0, y - clamp(y, this.top + this.keyPx, this.floor - this.keyPx));
  }

  #centreKey(key) {
    this.topKey = key + (this.floor - this.top) / this.keyPx / 2;
    this.#contain();
  }

  #contain() {
    const [widthPx, heightPx] = [Math.max(this.width - GUTTER_PX, 1), this.floor - this.top];
    const lastS = 1.02 * this.durationS;
    this.pxPerS = clamp(this.pxPerS, widthPx / lastS, MOST_PX_PER_S);
    this.fromS = clamp(this.fromS, 0, lastS - this.spanS);
    this.keyPx = clamp(this.keyPx, Math.max(LEAST_KEY_PX, heightPx / 128), MOST_KEY_PX);
    this.topKey = clamp(this.topKey, heightPx / this.keyPx - 0.5, 127.5);
  }
}
