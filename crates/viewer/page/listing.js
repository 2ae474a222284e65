// The source in colour, with the instruction that is about to run. Offsets count UTF-8 bytes.

import { byId, clamp, html, rem } from "./dom.js";

/** In the order of `colours` in `src/replay/data.rs`. */
const CLASSES = ["", "keyword", "type", "number", "character", "comment"];
/** Only so many lines round those in view, and bytes of one line, are put in the page. */
const SPARE_LINES = 100;
const LONGEST_LINE = 2000;

export class Listing {
  #box = byId("source");
  #lines = byId("lines");
  #decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  #starts = [0];
  #marked = { start: 0, end: 0 };
  /** The lines that are in the page. @type {Map<number, HTMLElement>} */
  #drawn = new Map();
  #bytes;
  #classes;

  /**
   * @param {string} text
   * @param {number[]} colours A gap, a length and a class for each coloured piece.
   */
  constructor(text, colours) {
    this.#bytes = new TextEncoder().encode(text.endsWith("\n") ? text : `${text}\n`);
    this.#bytes.forEach((byte, at) => byte === 10 && this.#starts.push(at + 1));
    this.#classes = new Uint8Array(this.#bytes.length);
    for (let index = 0, at = 0; index < colours.length; index += 3) {
      const start = at + colours[index];
      at = start + colours[index + 1];
      this.#classes.fill(colours[index + 2] + 1, start, at);
    }
    this.#lines.style.setProperty("--gutter", `${`${this.#count}`.length + 3}`);
    this.#lines.style.height = `${1.5 * this.#count + 0.5}rem`;
    this.#box.addEventListener("scroll", () => this.#fill());
  }

  get #count() {
    return this.#starts.length - 1;
  }

  /**
   * Marks an instruction, and brings it into view.
   * @param {number} start
   * @param {number} end
   */
  show(start, end) {
    const stale = [this.#marked, (this.#marked = { start, end })];
    for (const line of this.#drawn.keys()) {
      const [from, to] = [this.#starts[line], this.#starts[line + 1]];
      if (stale.some((span) => span.start < to && span.end >= from)) this.#drawn.delete(line);
    }
    const [box, height] = [this.#box, 1.5 * rem()];
    if (start < end) {
      const top = height * (this.#starts.findIndex((next) => next > start) - 1);
      const context = Math.min(2 * height, box.clientHeight / 3);
      const lowest = top + height + context - box.clientHeight;
      // Going back and forth between two far lines is easier to follow from the middle.
      const isNear = box.scrollTop > lowest - 3 * height && box.scrollTop < top + height;
      box.scrollTop = isNear
        ? clamp(box.scrollTop, lowest, top - context)
        : (lowest + top - context) / 2;
    }
    this.#fill();
    const mark = this.#lines.querySelector(".marked");
    if (mark instanceof HTMLElement) {
      const isInView = mark.offsetLeft + 4 * height < box.clientWidth;
      box.scrollLeft = isInView ? 0 : mark.offsetLeft - box.clientWidth / 2;
    }
  }

  #fill() {
    const height = 1.5 * rem();
    const top = Math.floor(this.#box.scrollTop / height);
    const from = Math.max(0, top - SPARE_LINES);
    const to = Math.min(this.#count, top + this.#box.clientHeight / height + SPARE_LINES);
    /** @type {Map<number, HTMLElement>} */
    const drawn = new Map();
    for (let line = from; line < to; line++)
      drawn.set(line, this.#drawn.get(line) ?? this.#draw(line));

    // Lines that stay are left alone, which saves laying them out again.
    const kept = new Set(/** @type {Iterable<Element>} */ (drawn.values()));
    for (const old of [...this.#lines.children]) if (!kept.has(old)) old.remove();
    [...kept].forEach((element, index) => {
      if (!element.parentNode)
        this.#lines.insertBefore(element, this.#lines.children[index] ?? null);
    });
    this.#drawn = drawn;
    this.#lines.style.paddingTop = `${1.5 * from}rem`;
  }

  /** @param {number} line */
  #draw(line) {
    const [{ start, end }, bytes] = [this.#marked, this.#bytes];
    const [lineStart, lineEnd] = [this.#starts[line], this.#starts[line + 1] - 1];
    const isCurrent = start < end && lineStart <= start && start <= lineEnd;
    const from = isCurrent ? Math.max(lineStart, start - LONGEST_LINE / 2) : lineStart;
    const to = Math.min(lineEnd, from + LONGEST_LINE);
    let indented = from;
    while (bytes[indented] === 32 || bytes[indented] === 9) indented++;
    const classAt = (/** @type {number} */ at) =>
      CLASSES[this.#classes[at]] + (at >= Math.max(start, indented) && at < end ? " marked" : "");

    const element = html("div", isCurrent ? "line current" : "line", from > lineStart ? "…" : "");
    element.dataset.number = `${line + 1}`;
    for (let at = from, next = from; at < to; at = next) {
      while (next < to && classAt(next) === classAt(at)) next++;
      element.append(
        html(
          "span",
          classAt(at),
          this.#decoder.decode(bytes.subarray(at, next)).replaceAll("\t", "    "),
        ),
      );
    }
    element.append(to < lineEnd ? "…" : "");
    return element;
  }
}
