// Which part of the grid is in view. Coordinates are BigInts, as they take 64 bits.

import { clamp } from "./dom.js";

/** @typedef {[x: bigint, y: bigint]} Point */

/** The side of a cell in pixels: the least that is readable, and the most that is of use. */
const SMALL = 30;
const LARGE = 110;

/** @param {string} place As "x,y". */
export function pointOf(place) {
  return /** @type {Point} */ (place.split(",").map(BigInt));
}

export class Camera {
  /** What it keeps in view: a robot, whichever one acts, or nothing once it is panned. */
  aim = /** @type {number | "action" | "free"} */ ("action");
  zoom = 1;
  /** The side of a cell, and the size of the view, in pixels. */
  cell = SMALL;
  width = 0;
  height = 0;
  /** @type {Point} */
  #centre = [0n, 0n];
  /** The part of a cell by which the view is off that centre. */
  #shift = [0, 0];
  /** The corners of all that the run visits. @type {Point} */
  #low = [0n, 0n];
  /** @type {Point} */
  #high = [0n, 0n];

  /** @param {Point} point */
  include(point) {
    for (const axis of [0, 1]) {
      if (point[axis] < this.#low[axis]) this.#low[axis] = point[axis];
      if (point[axis] > this.#high[axis]) this.#high[axis] = point[axis];
    }
  }

  /**
   * Shows all that the run visits if that fits, and else keeps `target` in view.
   * @param {number} width
   * @param {number} height
   * @param {Point | undefined} target
   */
  frame(width, height, target) {
    const spans = [0, 1].map((axis) => Number(this.#high[axis] - this.#low[axis]) + 1);
    const fitting = Math.min(width / (spans[0] + 1), height / (spans[1] + 1));
    const natural = fitting < SMALL * 0.7 ? SMALL * 1.6 : Math.min(fitting, LARGE);
    this.zoom = clamp(this.zoom, 12 / natural, (2 * LARGE) / natural);
    [this.cell, this.width, this.height] = [natural * this.zoom, width, height];
    if (this.aim === "free") return;
    [width, height].forEach((pixels, axis) => {
      const cells = pixels / this.cell;
      if (spans[axis] <= cells) {
        this.#centre[axis] = this.#low[axis];
        this.#shift[axis] = (spans[axis] - 1) / 2;
      } else if (target) {
        const distance = Number(target[axis] - this.#centre[axis]) - this.#shift[axis];
        if (Math.abs(distance) > cells / 2 - 1)
          [this.#centre[axis], this.#shift[axis]] = [target[axis], 0];
      }
    });
  }

  /**
   * @param {number} right Pixels that the picture is dragged.
   * @param {number} down
   */
  pan(right, down) {
    this.aim = "free";
    this.#shift[0] -= right / this.cell;
    this.#shift[1] += down / this.cell;
  }

  /**
   * The middle of a cell, in pixels. What is far away is put just well out of view.
   * @param {Point} point
   */
  project(point) {
    const [x, y] = [0, 1].map((axis) => {
      const cells = Number(point[axis] - this.#centre[axis]) - this.#shift[axis];
      return clamp(cells * this.cell, -5000, 5000);
    });
    return [this.width / 2 + x, this.height / 2 - y];
  }

  /**
   * The coordinates in view along one axis.
   * @param {0 | 1} axis
   */
  visible(axis) {
    const reach = Math.ceil([this.width, this.height][axis] / this.cell / 2) + 1;
    const middle = this.#centre[axis] + BigInt(Math.round(this.#shift[axis]));
    return Array.from({ length: 2 * reach + 1 }, (_, index) => middle + BigInt(index - reach));
  }
}
