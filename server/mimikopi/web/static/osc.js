// OSC packets, with the types that the daemon uses: integers, floats and text.

const padded = (length) => (length + 4) & ~3;

function textBytes(text) {
  const bytes = new TextEncoder().encode(text);
  const out = new Uint8Array(padded(bytes.length));
  out.set(bytes);
  return out;
}

/** Every argument goes as text, which the daemon takes for any number too. */
export function encode(address, words) {
  const texts = [address, `,${"s".repeat(words.length)}`, ...words.map(String)];
  return new Blob(texts.map(textBytes));
}

/** Yields [address, ...arguments] for each message in a packet. */
export function* decode(buffer) {
  const view = new DataView(buffer);
  const bytes = new Uint8Array(buffer);
  let at = 0;
  const text = () => {
    const part = bytes.subarray(at, bytes.indexOf(0, at));
    at += padded(part.length);
    return new TextDecoder().decode(part);
  };
  const number = (tag) => {
    at += 4;
    return tag === "i" ? view.getInt32(at - 4) : Number(view.getFloat32(at - 4).toPrecision(7));
  };
  const address = text();
  if (address !== "#bundle") {
    yield [address, ...[...text().slice(1)].map((tag) => (tag === "s" ? text() : number(tag)))];
    return;
  }
  for (at = 16; at < bytes.length; ) {
    const size = number("i");
    yield* decode(buffer.slice(at, at + size));
    at += size;
  }
}
