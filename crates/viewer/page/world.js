// The grid, with the values dropped on it and the robots with their trails. y grows upward.

import { Camera, pointOf } from "./camera.js";
import { byId, html, rem, svg } from "./dom.js";

const HUES = [
  "#2f7df6",
  "#e8590c",
  "#1a9e5c",
  "#c845c0",
  "#0f9fb3",
  "#b58900",
  "#e5446d",
  "#8465f0",
];
/** How many of a robot's last moves its trail shows. */
const TRAIL = 200;
/** The most robots that are drawn in one cell. A larger crowd is labelled with its size. */
const CROWD = 4;

/** @typedef {import("./timeline.js").Timeline} Timeline */
/** @typedef {{ id: number, name: string, robot: import("./timeline.js").Robot }} Member */

export class World {
  #box = byId("world");
  #camera = new Camera();
  /** Each robot's colour. @type {Map<number, string>} */
  #hues = new Map();
  /** Kept between steps, so that robots glide. @type {Map<number, SVGElement>} */
  #figures = new Map();
  /** @type {number | null} */
  #lastActor = null;

  /**
   * @param {Timeline} timeline
   * @param {() => void} redraw
   */
  constructor(timeline, redraw) {
    const [camera, hues] = [this.#camera, this.#hues];
    this.redraw = redraw;
    for (const edit of timeline.edits()) {
      if (edit[0] === "move") camera.include(pointOf(edit[2]));
      if (edit[0] === "robot" && !hues.has(edit[1]))
        hues.set(edit[1], HUES[hues.size % HUES.length]);
    }
    byId("world-card").hidden = false;
    byId("closer").onclick = () => this.#adjust({ zoom: camera.zoom * 1.3 });
    byId("farther").onclick = () => this.#adjust({ zoom: camera.zoom / 1.3 });
    byId("recentre").onclick = () => this.#adjust({ zoom: 1, aim: "action" });
    this.#box.onpointerdown = (event) => this.#box.setPointerCapture(event.pointerId);
    this.#box.onpointermove = (event) => {
      if (!this.#box.hasPointerCapture(event.pointerId)) return;
      camera.pan(event.movementX, event.movementY);
      redraw();
    };
  }

  /**
   * A robot's name, which makes the camera follow it.
   * @param {number} id
   * @param {string} name
   * @param {string} title
   */
  button(id, name, title) {
    const [button, isFollowed] = [html("button", "", name), this.#camera.aim === id];
    Object.assign(button, { title, ariaPressed: `${isFollowed}` });
    button.style.setProperty("--robot", this.#hues.get(id) ?? "");
    // During play the table is rebuilt between press and release, so a click would be lost.
    button.onpointerdown = button.onkeyup = (/** @type {Event} */ event) => {
      if (event instanceof KeyboardEvent && event.key !== "Enter") return;
      this.#adjust({ aim: isFollowed ? "action" : id });
    };
    return button;
  }

  /** @param {Timeline} timeline */
  show(timeline) {
    const { aim } = this.#camera;
    this.#lastActor = timeline.actor ?? lastActor(timeline);
    const followed = timeline.variables.get(
      typeof aim === "number" ? aim : (this.#lastActor ?? -1),
    );
    const { width, height } = this.#box.getBoundingClientRect();
    this.#camera.frame(width, height, pointOf(followed?.robot?.path.at(-1) ?? "0,0"));
    this.#drawGround(timeline);
    this.#drawTrails(timeline);
    this.#drawRobots(timeline);
    this.#drawAxes();
  }

  /** @param {Partial<Camera>} change */
  #adjust(change) {
    Object.assign(this.#camera, change);
    this.redraw();
  }

  /** @param {Timeline} timeline */
  #drawGround(timeline) {
    const [camera, changed] = [this.#camera, timeline.changed()];
    const [{ cell, width, height }, xs, ys] = [camera, camera.visible(0), camera.visible(1)];
    const columns = xs.map((x) => `M${camera.project([x, 0n])[0] - cell / 2} 0v${height}`);
    const rows = ys.map((y) => `M0 ${camera.project([0n, y])[1] - cell / 2}h${width}`);
    byId("rules").setAttribute("d", [...columns, ...rows].join(""));
    const taken = new Set([...timeline.variables.values()].map(({ robot }) => robot?.path.at(-1)));
    const pieces = [];
    for (const point of xs.flatMap((x) =>
      ys.map((y) => /** @type {[bigint, bigint]} */ ([x, y])),
    )) {
      const value = timeline.ground.get(`${point}`);
      if (value === undefined) continue;
      const [[x, y], side] = [camera.project(point), cell * 0.82];
      const kind = changed.has(`${point}`) ? "changed" : "";
      const text = shorten(value, 9);
      const size = Math.min(cell * 0.36, (1.5 * side) / text.length);
      const tile = {
        class: `tile ${kind}`,
        x: x - side / 2,
        y: y - side / 2,
        width: side,
        height: side,
        rx: cell / 8,
      };
      const lowered = taken.has(`${point}`) ? cell * 0.23 : 0;
      pieces.push(svg("rect", tile, svg("title", {}, value)));
      pieces.push(svg("text", { x, y: y + lowered, "font-size": size }, text));
    }
    byId("ground").replaceChildren(...pieces);
  }

  /**
   * Trails are broad and pass under the tiles, so that none can be taken for a minus sign.
   * @param {Timeline} timeline
   */
  #drawTrails(timeline) {
    const camera = this.#camera;
    const trails = [];
    for (const [id, { robot }] of timeline.variables) {
      if (!robot || robot.path.length < 2) continue;
      const points = robot.path.slice(-TRAIL).map((step) => camera.project(pointOf(step)));
      const style = `--robot: ${this.#hues.get(id)}`;
      trails.push(
        svg("polyline", { style, points: points.join(" "), "stroke-width": camera.cell / 4 }),
      );
    }
    byId("trails").replaceChildren(...trails);
  }

  /** @param {Timeline} timeline */
  #drawRobots(timeline) {
    const [camera, cell] = [this.#camera, this.#camera.cell];
    const textSize = Math.min(0.8 * rem(), cell / 3);
    const gone = new Set(this.#figures.keys());
    const counts = [];
    const places = crowds(timeline);
    for (const [place, crowd] of places) {
      const [column, row] = pointOf(place);
      const [x, y] = camera.project([column, row]);
      // A name may reach over the next cells, unless it could run into another robot's.
      const hasNeighbour = [-2n, -1n, 1n, 2n].some((step) => places.has(`${column + step},${row}`));
      const letters = (hasNeighbour ? cell : 3 * cell) / (0.6 * textSize);
      const drawn = crowd.slice(0, CROWD);
      const actor = crowd.slice(CROWD).find(({ id }) => id === this.#lastActor);
      if (actor) drawn[CROWD - 1] = actor;
      // A robot alone in an empty cell fills it. Otherwise the lower half is left for the value.
      const isAlone = crowd.length === 1 && !timeline.ground.has(place);
      const side = cell * (isAlone ? 0.72 : Math.min(0.52, 1 / drawn.length));
      drawn.forEach(({ id, name, robot }, index) => {
        const style = `--robot: ${this.#hues.get(id)}`;
        const figure =
          this.#figures.get(id) ?? byId("robots").appendChild(robotFigure(name, style));
        const across = x + side * (index - (drawn.length - 1) / 2);
        figure.style.transform = `translate(${across}px, ${isAlone ? y : y - cell * 0.17}px) scale(${side / 100})`;
        figure.classList.toggle("asleep", !robot.isActive);
        figure.classList.toggle("acting", id === timeline.actor);
        const label = /** @type {Element} */ (figure.querySelector("text"));
        label.textContent = crowd.length > 1 ? "" : shorten(name, letters);
        label.setAttribute("font-size", `${(100 * textSize) / side}`);
        this.#figures.set(id, figure);
        gone.delete(id);
      });
      if (crowd.length > CROWD) {
        const names = svg("title", {}, crowd.map(({ name }) => name).join(", "));
        const above = { x, y: y - cell * 0.3, dy: "-0.5em", "font-size": 0.8 * rem() };
        counts.push(svg("g", {}, names, svg("text", above, `×${crowd.length}`)));
      }
    }
    for (const id of gone) {
      this.#figures.get(id)?.remove();
      this.#figures.delete(id);
    }
    byId("crowds").replaceChildren(...counts);
  }

  #drawAxes() {
    const [camera, unit] = [this.#camera, rem()];
    const [{ cell, width, height }, xs, ys] = [camera, camera.visible(0), camera.visible(1)];
    const labelWidth = (/** @type {bigint[]} */ numbers) =>
      unit * (0.6 + 0.43 * Math.max(...numbers.map((n) => `${n}`.length)));
    const [left, wide, foot] = [labelWidth(ys), labelWidth(xs), height - 1.2 * unit];
    const isDue = (/** @type {bigint} */ n, /** @type {number} */ gap) =>
      n % BigInt(Math.ceil(gap / cell)) === 0n;
    const pieces = [svg("rect", { width: left, height }), svg("rect", { y: foot, width, height })];
    for (const n of ys.filter((y) => isDue(y, unit))) {
      const y = camera.project([0n, n])[1];
      if (y > unit / 2 && y < foot - unit / 2) pieces.push(svg("text", { x: left / 2, y }, `${n}`));
    }
    for (const n of xs.filter((x) => isDue(x, wide))) {
      const x = camera.project([n, 0n])[0];
      if (x > left + wide / 2 && x < width - wide / 2)
        pieces.push(svg("text", { x, y: foot + 0.6 * unit }, `${n}`));
    }
    byId("axes").replaceChildren(...pieces);
  }
}

/**
 * The robots at each place, in the order of their declarations.
 * @param {Timeline} timeline
 */
function crowds(timeline) {
  /** @type {Map<string, Member[]>} */
  const crowds = new Map();
  for (const [id, { name, robot }] of timeline.variables) {
    const place = robot?.path.at(-1);
    if (!robot || !place) continue;
    const crowd = crowds.get(place) ?? [];
    crowd.push({ id, name, robot });
    crowds.set(place, crowd);
  }
  for (const crowd of crowds.values()) crowd.sort((one, other) => one.id - other.id);
  return crowds;
}

/**
 * @param {string} text
 * @param {number} most How many characters there is room for.
 */
function shorten(text, most) {
  const kept = Math.round(most);
  return text.length > kept ? `${text.slice(0, kept - 1)}…` : text;
}

/** @param {Timeline} timeline */
function lastActor(timeline) {
  for (let index = timeline.index; index >= 0; index--) {
    const edit = timeline.editsAt(index).findLast((edit) => edit[0] === "act" && edit[1] !== null);
    if (edit) return Number(edit[1]);
  }
  return null;
}

/**
 * A robot in a square of side 100 round the origin.
 * @param {string} name
 * @param {string} style
 */
function robotFigure(name, style) {
  return svg(
    "g",
    { class: "robot", style },
    svg("title", {}, name),
    svg("circle", { class: "halo", r: 66 }),
    svg("path", { class: "shell", d: "M0-24v-12a5 5 0 1 1 .1 0M-44-2v18M44-2v18" }),
    svg("rect", { class: "shell", x: -36, y: -22, width: 72, height: 58, rx: 16 }),
    svg("circle", { class: "eye", cx: -15, cy: 0, r: 8 }),
    svg("circle", { class: "eye", cx: 15, cy: 0, r: 8 }),
    svg("rect", { class: "eye", x: -14, y: 18, width: 28, height: 6, rx: 3 }),
    svg("text", { y: -50, dy: "-0.5em" }),
  );
}
