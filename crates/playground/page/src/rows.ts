// A list that may be very long, of which only the rows in view are in the page.
// The pointer and the arrow keys both point at a row.

import type { Stretch } from "./analysis.ts";
import { html } from "./dom.ts";

export interface Row {
  /** The text that the editor marks for it. */
  stretches: [Stretch, ...Stretch[]];
  /** The rows that follow it with a greater depth are its descendants. */
  depth: number;
  cells(): (Node | string)[];
}

/** The height of a row, in rem. */
const HEIGHT = 1.75;
/** Deeper levels are numbered, and not indented further. */
const DEEPEST = 20;

export class Rows {
  readonly #box: HTMLElement;
  readonly #list = html("div", "list");
  readonly #point: (stretches: Stretch[]) => void;
  #all: Row[] = [];
  #folded = new Set<Row>();
  /** The rows that no fold hides, each with whether it has descendants. */
  #shown: { row: Row; isParent: boolean }[] = [];
  #current = -1;

  constructor(box: HTMLElement, point: (stretches: Stretch[]) => void) {
    this.#box = box;
    this.#point = point;
    box.append(this.#list);
    box.onscroll = () => this.#draw();
    new ResizeObserver(() => this.#draw()).observe(box);
    box.onkeydown = (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.#press(event.key))
        event.preventDefault();
    };
    box.onfocus = () => {
      if (box.matches(":focus-visible")) this.#select(Math.max(this.#current, 0));
    };
    box.onblur = () => point([]);
    box.onpointermove = (event) => this.#pointAt(this.#indexAt(event));
    box.onpointerleave = () => this.#pointAt(document.activeElement === box ? this.#current : -1);
    box.onclick = (event) => {
      const index = this.#indexAt(event);
      if (index < 0) return;
      if (event.target instanceof Element && event.target.matches(".fold")) this.#toggle(index);
      this.#select(index);
    };
  }

  set(rows: Row[]) {
    this.#all = rows;
    this.#folded.clear();
    this.#current = -1;
    this.#applyFolds();
  }

  /** Selects the innermost row about the text at an offset, without marking it. */
  follow(offset: number) {
    const covers = ({ from, to }: Stretch) => from <= offset && offset <= to;
    this.#current = this.#shown.findLastIndex(({ row }) => row.stretches.some(covers));
    this.#reveal();
  }

  #press(key: string): boolean {
    const index = this.#current;
    const here = this.#shown[index];
    const page = Math.floor(this.#box.clientHeight / rowHeight());
    const moves: Record<string, number | undefined> = {
      ArrowDown: index + 1,
      ArrowUp: index - 1,
      PageDown: index + page,
      PageUp: index - page,
      Home: 0,
      End: Infinity,
    };
    if (moves[key] !== undefined) {
      this.#select(moves[key]);
    } else if (here && key === "ArrowRight") {
      if (this.#folded.has(here.row)) this.#toggle(index);
      else if (here.isParent) this.#select(index + 1);
    } else if (here && key === "ArrowLeft") {
      const parent = this.#shown.findLastIndex(
        ({ row }, at) => at < index && row.depth < here.row.depth,
      );
      if (here.isParent && !this.#folded.has(here.row)) this.#toggle(index);
      else if (parent >= 0) this.#select(parent);
    } else {
      return false;
    }
    return true;
  }

  #toggle(index: number) {
    const here = this.#shown[index];
    if (!here?.isParent) return;
    if (!this.#folded.delete(here.row)) this.#folded.add(here.row);
    this.#applyFolds();
  }

  #applyFolds() {
    this.#shown = [];
    let foldedDepth = Infinity;
    for (const [index, row] of this.#all.entries()) {
      if (row.depth > foldedDepth) continue;
      foldedDepth = this.#folded.has(row) ? row.depth : Infinity;
      this.#shown.push({ row, isParent: (this.#all[index + 1]?.depth ?? 0) > row.depth });
    }
    this.#list.style.height = `${this.#shown.length * HEIGHT}rem`;
    this.#draw();
  }

  #select(index: number) {
    this.#current = Math.min(Math.max(index, 0), this.#shown.length - 1);
    this.#reveal();
    this.#pointAt(this.#current);
  }

  #pointAt(index: number) {
    this.#point(this.#shown[index]?.row.stretches ?? []);
  }

  #indexAt({ target }: Event): number {
    const row = target instanceof Element ? target.closest<HTMLElement>(".row") : null;
    return Number(row?.dataset.index ?? -1);
  }

  #reveal() {
    const [box, height] = [this.#box, rowHeight()];
    if (this.#current >= 0) {
      const top = this.#current * height;
      box.scrollTop = Math.min(top, Math.max(box.scrollTop, top + height - box.clientHeight));
    }
    this.#draw();
  }

  #draw() {
    const SPARE = 20;
    const first = Math.max(0, Math.floor(this.#box.scrollTop / rowHeight()) - SPARE);
    const count = Math.ceil(this.#box.clientHeight / rowHeight()) + 2 * SPARE;
    const elements = [];
    for (const [offset, { row, isParent }] of this.#shown.slice(first, first + count).entries()) {
      const index = first + offset;
      const element = html("div", "row", html("span", "indent"), html("span", "fold"));
      if (row.depth > DEEPEST) element.append(html("span", "level", String(row.depth)));
      element.append(...row.cells());
      element.id = `${this.#box.id}-${index}`;
      element.dataset.index = String(index);
      element.role = "treeitem";
      element.ariaLevel = String(row.depth + 1);
      element.ariaSelected = String(index === this.#current);
      if (isParent) element.ariaExpanded = String(!this.#folded.has(row));
      element.style.setProperty("--depth", String(Math.min(row.depth, DEEPEST)));
      elements.push(element);
    }
    this.#list.style.paddingTop = `${first * HEIGHT}rem`;
    this.#list.replaceChildren(...elements);
    this.#box.setAttribute(
      "aria-activedescendant",
      this.#current < 0 ? "" : `${this.#box.id}-${this.#current}`,
    );
  }
}

function rowHeight(): number {
  return HEIGHT * parseFloat(getComputedStyle(document.documentElement).fontSize);
}
