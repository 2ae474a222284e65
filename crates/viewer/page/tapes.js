// The tapes. Their cells stay put, and the mark of the first position moves along them.

import { byId, html, rem, reveal } from "./dom.js";

/** No more tapes than this are put in the page. They are those round the last change. */
const MOST_TAPES = 20;

export class Tapes {
  #box = byId("tapes");
  /** Kept between steps, so that the mark glides. @type {Map<number, HTMLElement>} */
  #drawn = new Map();

  constructor() {
    byId("tapes-card").hidden = false;
  }

  /** @param {import("./timeline.js").Timeline} timeline */
  show(timeline) {
    const changed = timeline.changed();
    const all = [...timeline.variables].flatMap(([id, { name, tape }]) =>
      tape ? [{ id, name, tape }] : [],
    );
    all.sort((one, other) => one.id - other.id);
    const top = Math.max(0, all.findIndex(({ id }) => changed.has(id)) - MOST_TAPES / 2);
    const shown = all.slice(top, top + MOST_TAPES);
    if (`${shown.map(({ id }) => id)}` !== `${[...this.#drawn.keys()]}`) {
      this.#drawn = new Map(shown.map(({ id, name }) => [id, frame(name)]));
      this.#box.replaceChildren(...this.#drawn.values());
    }
    for (const { id, tape } of shown) {
      const element = /** @type {HTMLElement} */ (this.#drawn.get(id));
      drawStrip(/** @type {HTMLElement} */ (element.lastChild), tape);
      if (changed.has(id)) reveal(this.#box, element);
    }
  }
}

/** @param {string} name */
function frame(name) {
  return html(
    "div",
    "tape",
    html("div", "name", name),
    html("div", "strip", html("div", "pointer", "▲")),
  );
}

/**
 * @param {HTMLElement} strip
 * @param {import("./timeline.js").Tape} tape
 */
function drawStrip(strip, { size, first, cells }) {
  const wrap = (/** @type {number} */ index) => ((index % size) + size) % size;
  const valueAt = (/** @type {number} */ index) => cells.get(wrap(index)) ?? "0";
  const nearby = Array.from({ length: 61 }, (_, offset) => valueAt(first + offset - 30).length);
  const width = rem() * (0.58 * Math.max(3, ...nearby) + 1);
  const cellsInView = Math.max(1, Math.floor(strip.clientWidth / width));
  const isWhole = size <= cellsInView;
  // The end of a long tape is shown before its start, where the ring puts it.
  const head = !isWhole && first > size / 2 ? first - size : first;
  const stride = Math.ceil(cellsInView / 2);
  const start = isWhole ? 0 : Math.round(head / stride) * stride - Math.floor(cellsInView / 2);

  const pointer = /** @type {HTMLElement} */ (strip.firstChild);
  strip.querySelectorAll(".cell").forEach((cell) => cell.remove());
  for (let index = start; index < start + Math.min(size, cellsInView + 1); index++) {
    const [value, position] = [valueAt(index), isWhole ? wrap(index - head) : index - head];
    const letter =
      Number(value) > 32 && Number(value) < 127 ? String.fromCharCode(Number(value)) : "";
    const kind = `cell${index === head ? " first" : ""}${value === "0" ? " zero" : ""}`;
    strip.append(
      html(
        "div",
        kind,
        html("small", "", `${position}`),
        html("b", "", value, html("i", "", letter)),
      ),
    );
  }
  strip.classList.toggle("part", !isWhole);
  strip.style.setProperty("--cell", `${width}px`);
  pointer.style.transform = `translateX(${(head - start) * width}px)`;
}
