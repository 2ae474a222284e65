// Between JavaScript's strings and the bytes that files and the Rust module count in.

/** The bytes of a string that has a character for each. */
export function bytesOf(binary: string): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

/** A string with a character for each byte. */
export function binaryOf(bytes: Uint8Array): string {
  const PIECE = 1 << 13;
  let binary = "";
  for (let start = 0; start < bytes.length; start += PIECE) {
    binary += String.fromCharCode(...bytes.subarray(start, start + PIECE));
  }
  return binary;
}

/** Gives a function that turns an offset in the UTF-8 form of `text` into an index of `text`. */
export function indexer(text: string): (offset: number) => number {
  const bytes = new TextEncoder().encode(text);
  const indexes = new Uint32Array(bytes.length);
  let index = 0;
  for (const [offset, byte] of bytes.entries()) {
    indexes[offset] = index;
    // The first of four bytes starts a surrogate pair, and a continuation byte starts nothing.
    if (byte >= 0xf0) index += 2;
    else if (byte < 0x80 || byte >= 0xc0) index += 1;
  }
  return (offset) => indexes[offset] ?? text.length;
}
