// The latest part of some output, in an element. However much is added, the element stays small.

interface Size {
  characters: number;
  lines: number;
}

/** What is kept. */
const KEPT: Size = { characters: 1_000_000, lines: 50_000 };
/** What is shown while output still arrives, when it is laid out many times a second. */
const LIVE: Size = { characters: 10_000, lines: 500 };
/** A plot or a report counts as this much text. */
const ELEMENT: Size = { characters: 1000, lines: 100 };

type Piece = string | HTMLElement;

export class Scrollback {
  readonly #element: HTMLElement;
  #pieces: Piece[] = [];
  #hasDropped = false;
  /** The characters added since old pieces were last dropped. */
  #added = 0;
  #drawn: Size | undefined;

  constructor(element: HTMLElement) {
    this.#element = element;
  }

  get isEmpty(): boolean {
    return this.#pieces.length === 0;
  }

  /** Whether the start of the output is lost. It is up to date after a draw that is not live. */
  get hasDropped(): boolean {
    return this.#hasDropped;
  }

  clear() {
    this.#pieces = [];
    this.#hasDropped = false;
    this.#element.replaceChildren();
  }

  add(piece: Piece) {
    this.#pieces.push(piece);
    this.#drawn = undefined;
    this.#added += typeof piece === "string" ? piece.length : ELEMENT.characters;
    if (this.#added > KEPT.characters) this.#dropOld();
  }

  draw(isLive: boolean) {
    // Output that was drawn whole need not shrink because something else is running.
    if (this.#drawn === KEPT || (this.#drawn === LIVE && isLive)) return;
    this.#drawn = isLive ? LIVE : KEPT;
    if (!isLive) this.#dropOld();
    const { pieces } = tail(this.#pieces, this.#drawn);
    this.#element.replaceChildren(...pieces);
  }

  #dropOld() {
    const { pieces, isCut } = tail(this.#pieces, KEPT);
    this.#pieces = pieces;
    this.#hasDropped ||= isCut;
    this.#added = 0;
  }
}

/** The last pieces that fit in `size`, with neighbouring texts joined. */
function tail(all: Piece[], size: Size): { pieces: Piece[]; isCut: boolean } {
  const room = { ...size };
  const pieces: Piece[] = [];
  let isCut = false;
  for (const piece of all.toReversed()) {
    if (typeof piece === "string") {
      const text = endOf(piece, room);
      if (typeof pieces[0] === "string") pieces[0] = text + pieces[0];
      else pieces.unshift(text);
      isCut = text.length < piece.length;
    } else {
      room.characters -= ELEMENT.characters;
      room.lines -= ELEMENT.lines;
      isCut = room.characters < 0 || room.lines < 0;
      if (!isCut) pieces.unshift(piece);
    }
    if (isCut) break;
  }
  return { pieces, isCut };
}

/** The end of a text that fits in `room`, from which its size is taken. */
function endOf(text: string, room: Size): string {
  let start = text.length;
  while (start > 0 && room.characters > 0) {
    if (text[start - 1] === "\n" && room.lines-- <= 0) break;
    start--;
    room.characters--;
  }
  return text.slice(start);
}
