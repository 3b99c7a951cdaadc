// Corrections to a take's chords, which are spans as in the JSON output.

import { NO_CHORD } from "../chord_names.js";

/** The chord at that time; between two, the gap. */
export function chordAt(chords, timeS, durationS) {
  const before = chords.findLast((chord) => chord.start_s <= timeS);
  if (before?.end_s > timeS) return before;
  const end_s = chords.find((chord) => chord.start_s > timeS)?.start_s ?? durationS;
  return { start_s: before?.end_s ?? 0, end_s, label: NO_CHORD };
}

export function withChord(chords, chord) {
  const spans = [
    ...chords.map((one) => ({ ...one, end_s: Math.min(one.end_s, chord.start_s) })),
    { ...chord },
    ...chords.map((one) => ({ ...one, start_s: Math.max(one.start_s, chord.end_s) })),
  ];
  const joined = [];
  for (const span of spans.filter((one) => one.end_s > one.start_s && one.label !== NO_CHORD)) {
    const before = joined.at(-1);
    if (before?.label === span.label && before.end_s === span.start_s) before.end_s = span.end_s;
    else joined.push(span);
  }
  return joined;
}
