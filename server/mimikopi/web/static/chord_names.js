// Between a chord's label, such as G:maj/3, and its name as a musician writes it.

export const NO_CHORD = "N";
// The first is how it is shown.
const SUFFIXES = new Map([
  ["maj", ["", "M", "major"]],
  ["min", ["m", "-", "minor"]],
  ["7", ["7"]],
  ["maj7", ["maj7", "M7", "Δ", "Δ7"]],
  ["min7", ["m7", "-7"]],
  ["dim", ["dim", "°", "o"]],
  ["hdim7", ["m7♭5", "m7b5", "ø", "ø7"]],
  ["dim7", ["dim7", "°7", "o7"]],
  ["5", ["5"]],
  ["sus2", ["sus2"]],
  ["sus4", ["sus4", "sus"]],
  ["aug", ["aug", "+"]],
  ["maj6", ["6"]],
  ["min6", ["m6"]],
]);
// Of each step above the root: its degree, and how many fifths that is.
const DEGREES = ["1", "b2", "2", "b3", "3", "4", "b5", "5", "#5", "6", "b7", "7"];
const FIFTHS = [0, -5, 2, -3, 4, -1, -6, 1, 8, 3, -2, 5];
const LETTERS = "FCGDAEB";

const fifthsOf = (name) => LETTERS.indexOf(name[0]) + 7 * ({ "#": 1, b: -1 }[name[1]] ?? 0);
const plain = (name) => name[0].toUpperCase() + name.slice(1).replace("♯", "#").replace("♭", "b");

function nameOf(fifths) {
  const near = fifths + 12 * (fifths < -7) - 12 * (fifths > 13);
  return LETTERS[(near + 7) % 7] + ["♭", "", "♯"][Math.floor(near / 7) + 1];
}

export function chordName(label) {
  const [root, quality, degree] = label.split(/[:/]/);
  if (!quality) return "";
  const bass = degree ? `/${nameOf(fifthsOf(root) + FIFTHS[DEGREES.indexOf(degree)])}` : "";
  return nameOf(fifthsOf(root)) + (SUFFIXES.get(quality)?.[0] ?? quality) + bass;
}

export function chordLabel(text) {
  if (/^(n\.?(c\.?)?)?$/i.test(text.trim())) return NO_CHORD;
  const form = /^([a-gA-G][#♯b♭]?)[:\s]*([^\s/]*)(?:\/([a-gA-G][#♯b♭]?))?$/;
  const [, root, suffix, bass = root] = text.trim().match(form) ?? [];
  const [quality] = [...SUFFIXES].find(([own, rest]) => [own, ...rest].includes(suffix)) ?? [];
  if (!quality) {
    throw new Error("Write a chord as C, F#m, Bb7, Cmaj7, Bm7b5, Dsus4, E5 or G/B; or nothing.");
  }
  const step = (7 * (fifthsOf(plain(bass)) - fifthsOf(plain(root)) + 24)) % 12;
  return `${plain(root)}:${quality}${step ? `/${DEGREES[step]}` : ""}`;
}
