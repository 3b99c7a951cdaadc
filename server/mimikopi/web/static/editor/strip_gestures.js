// What the pointer does on the strips above the roll. roll_gestures.js says what a gesture is.

import { chordLabel, chordName } from "../chord_names.js";
import { element, tell } from "../dom.js";
import { chordAt, withChord } from "./chords.js";
import { clamp, nearestIndex } from "./search.js";
import { GUTTER_PX, STRIPS } from "./view.js";

const REACH_PX = 5;
const SHORTEST_LOOP_S = 0.1;
const NAME_BOX_PX = 90;

const timeIn = ({ view, take }, x) => clamp(view.timeAt(x), 0, take.durationS);
const beatIn = (session, x) =>
  clamp(session.take.grid.snapped(session.view.timeAt(x), 1), 0, session.take.durationS);

/** The index of the one of those times that is under the pointer. */
function indexAt({ view }, timesS, x) {
  const index = nearestIndex(timesS, view.timeAt(x));
  return Math.abs(view.x(timesS[index]) - x) <= REACH_PX ? index : undefined;
}

const chordEdgesS = ({ take }) => take.chords.flatMap((chord) => [chord.start_s, chord.end_s]);

export function isOnHandle(session, area, x) {
  const handles = {
    bars: session.choices.loop ?? [],
    beats: session.take.grid.beatsS,
    chords: chordEdgesS(session),
  };
  return indexAt(session, handles[area] ?? [], x) !== undefined;
}

function overview({ view }, start) {
  const move = ({ x }) =>
    view.scroll(view.x(view.overviewTimeAt(x) - view.spanS / 2) - GUTTER_PX, 0);
  move(start);
  return { move, staysPut: true };
}

function bars(session, start) {
  const edge = indexAt(session, session.choices.loop ?? [], start.x);
  const fixedS = edge === undefined ? beatIn(session, start.x) : session.choices.loop[1 - edge];
  return {
    move({ x }, { altKey }) {
      const loop = [fixedS, (altKey ? timeIn : beatIn)(session, x)].sort((a, b) => a - b);
      if (loop[1] - loop[0] > SHORTEST_LOOP_S) session.choose({ loop, isLooping: true });
    },
    click: () => Object.assign(session.player, { timeS: timeIn(session, start.x) }),
  };
}

function beats(session, start) {
  const { grid } = session.take;
  const beat = indexAt(session, grid.beatsS, start.x);
  if (beat === undefined) return {};
  return {
    move: ({ x }) => session.take.propose({ tempo: grid.withBeatMoved(beat, timeIn(session, x)) }),
    end: () => session.commit(),
  };
}

/** A box to type its name in. Tab goes on to the next. */
function askChord(session, chord, stage) {
  const { view, take } = session;
  view.revealTime(chord.end_s > view.fromS ? Math.max(chord.start_s, view.fromS) : chord.start_s);
  const input = element("input", { type: "text", className: "chord-name", ariaLabel: "Chord" });
  Object.assign(input, { value: chordName(chord.label), spellcheck: false });
  const left = clamp(view.x(chord.start_s), GUTTER_PX, view.width - NAME_BOX_PX);
  Object.assign(input.style, { left: `${left}px`, top: `${STRIPS.chords[0] - 3}px` });
  const close = () => {
    input.onblur = null;
    input.remove();
    stage.querySelector("canvas").focus();
    session.show();
  };
  const accept = () => {
    try {
      const label = chordLabel(input.value);
      const chords = withChord(take.chords, { ...chord, label });
      if (label !== chord.label) session.change({ chords });
    } catch (error) {
      tell(error.message);
      return false;
    }
    close();
    return true;
  };
  input.onblur = () => accept() || close();
  input.onkeydown = (event) => {
    if (!["Enter", "Tab", "Escape"].includes(event.key)) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.key === "Escape") close();
    else if (accept() && event.key === "Tab") {
      const next = take.chords.find((one) => one.end_s > chord.end_s);
      if (next) askChord(session, { ...next, start_s: Math.max(next.start_s, chord.end_s) }, stage);
    }
  };
  stage.append(input);
  input.focus();
  input.select();
  session.show();
}

function chords(session, start, { shiftKey }, stage) {
  const { take } = session;
  const before = take.chords;
  const under = (timeS) => chordAt(before, timeS, take.durationS);
  const click = () => {
    const chord = under(timeIn(session, start.x));
    const fromS = shiftKey ? beatIn(session, start.x) : chord.start_s;
    askChord(session, { ...(shiftKey ? under(fromS) : chord), start_s: fromS }, stage);
  };
  const edgeS = chordEdgesS(session)[indexAt(session, chordEdgesS(session), start.x)];
  if (edgeS === undefined) return { click };
  return {
    move({ x }, { altKey }) {
      const toS = (altKey ? timeIn : beatIn)(session, x);
      const { label } = under(toS > edgeS ? edgeS - 1e-4 : edgeS);
      const [start_s, end_s] = [edgeS, toS].sort((a, b) => a - b);
      take.propose({ chords: withChord(before, { start_s, end_s, label }) });
    },
    end: () => session.commit(),
    click,
  };
}

export const STRIP_PRESSES = { overview, bars, beats, chords };

/** Adds one, or deletes the one that is there. */
export function doubleClickBeats(session, { x }) {
  const { grid } = session.take;
  const beat = indexAt(session, grid.beatsS, x);
  const tempo =
    beat === undefined ? grid.withBeatAdded(timeIn(session, x)) : grid.withoutBeat(beat);
  session.change({ tempo });
}
