// Corrections to a take's chords, which are spans as in the JSON output.

export const NO_CHORD = "N";
const SUFFIXES = {
  maj: ["", "M", "major"],
  min: ["m", "-", "minor"],
  7: [],
  maj7: ["M7", "Δ", "Δ7"],
  min7: ["m7", "-7"],
  dim: ["°", "o"],
  hdim7: ["m7b5", "m7♭5", "ø", "ø7"],
  dim7: ["°7", "o7"],
};

/** From a name as a musician writes it. */
export function chordLabel(text) {
  if (/^(n\.?(c\.?)?)?$/i.test(text.trim())) return NO_CHORD;
  const [, letter, accidental, suffix] = text.match(/^\s*([a-gA-G])([#♯b♭]?)[:\s]*(\S*)\s*$/) ?? [];
  const quality = Object.keys(SUFFIXES).find((one) => [one, ...SUFFIXES[one]].includes(suffix));
  if (!quality) {
    throw new Error("Write a chord as C, F#m, Bb7, Cmaj7, Am7, Bdim, Bdim7 or Bm7b5; or nothing.");
  }
  return `${letter.toUpperCase()}${{ "♯": "#", "♭": "b" }[accidental] ?? accidental}:${quality}`;
}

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
