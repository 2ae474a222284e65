// The table of variables and robots.

import { byId, html, reveal } from "./dom.js";

/** No more rows than this are put in the page. They are those round the last change. */
const MOST_ROWS = 200;

export class Variables {
  #body = byId("variables");
  /** The greatest height that the table has had at its present width, in pixels. */
  #tallest = 0;
  #width = 0;

  /**
   * @param {Record<string, string>} labels
   * @param {import("./world.js").World | undefined} world
   */
  constructor(labels, world) {
    this.labels = labels;
    this.world = world;
    if (world) byId("variables-title").textContent = labels.robots;
  }

  /** @param {import("./timeline.js").Timeline} timeline */
  show(timeline) {
    const changed = timeline.changed();
    const listed = [...timeline.variables];
    listed.sort(([a, one], [b, other]) => Number(!one.robot) - Number(!other.robot) || a - b);
    const innermost = new Map(listed.map(([id, { name, robot }]) => [`${name} ${!robot}`, id]));
    const top = Math.max(0, listed.findIndex(([id]) => changed.has(id)) - MOST_ROWS / 2);
    const rows = listed.slice(top, top + MOST_ROWS).map(([id, variable]) => {
      const row = this.#row(id, variable);
      row.classList.toggle("changed", changed.has(id));
      row.classList.toggle("shadowed", innermost.get(`${variable.name} ${!variable.robot}`) !== id);
      return row;
    });
    this.#body.replaceChildren(...rows);

    const scroller = /** @type {HTMLElement} */ (this.#body.closest(".scroller"));
    this.#fit(scroller);
    reveal(scroller, this.#body.querySelector(".changed"));
  }

  /**
   * Lets the rows flow if they are too wide. Until the window changes they go on flowing, and
   * the table never shrinks, so that names and digits that come and go do not shake the picture.
   * @param {HTMLElement} scroller
   */
  #fit(scroller) {
    const table = /** @type {HTMLElement} */ (scroller.firstElementChild);
    if (scroller.offsetWidth !== this.#width) {
      [this.#width, this.#tallest] = [scroller.offsetWidth, 0];
      table.classList.remove("flowing");
    }
    if (scroller.scrollWidth > scroller.clientWidth) table.classList.add("flowing");
    this.#tallest = Math.max(this.#tallest, table.offsetHeight);
    scroller.style.flexBasis = `calc(${this.#tallest}px + 0.5rem)`;
  }

  /**
   * @param {number} id
   * @param {import("./timeline.js").Variable} variable
   */
  #row(id, { name, type, value, tape, robot }) {
    const { labels, world } = this;
    const content = tape ? `${labels.size} ${tape.size}` : (value ?? labels.unset);
    const state = robot?.isActive ? "active" : "inactive";
    return html(
      "tr",
      "",
      html("td", "name", robot && world ? world.button(id, name, labels.follow) : name),
      html("td", "type", type),
      html("td", value === undefined ? "value faint" : "value", content),
      html("td", "", robot ? `(${robot.path.at(-1)?.replace(",", ", ")})` : ""),
      html("td", state === "active" ? state : "faint", robot ? labels[state] : ""),
    );
  }
}
