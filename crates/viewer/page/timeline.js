// The steps of the run, and the state at one of them. `src/replay/data.rs` writes the steps.

/**
 * @typedef {["new" | "robot", number, string, string] | ["end", number] | ["set", number, string]
 *   | ["tape", number, number, number, string] | ["cell", number, number, string]
 *   | ["turn", number, number] | ["act", number | null] | ["on", number, boolean]
 *   | ["move", number, string] | ["drop", string, string] | ["in" | "out", string]} Edit
 * @typedef {[start: number, end: number, depth: number, ...edits: Edit[]]} Step
 * @typedef {{ size: number, first: number, cells: Map<number, string> }} Tape
 * @typedef {{ isActive: boolean, path: string[] }} Robot A place is "x,y". It is at the last.
 * @typedef {{ name: string, type: string, value?: string, tape?: Tape, robot?: Robot }} Variable
 */

export class Timeline {
  /** @type {Map<number, Variable>} */
  variables = new Map();
  /** @type {Map<string, string>} */
  ground = new Map();
  /** @type {number | null} */
  actor = null;
  /** Pieces of text, with a character for each byte. @type {Record<"in" | "out", string[]>} */
  text = { in: [], out: [] };
  index = -1;
  /** For each edit so far, how to take it back. @type {(() => unknown)[]} */
  #undo = [];

  /** @param {Step[]} steps */
  constructor(steps) {
    this.steps = steps;
    this.last = steps.length - 1;
    this.seek(0);
  }

  /** @param {number} wanted */
  seek(wanted) {
    const index = Math.max(0, Math.min(wanted, this.last));
    while (this.index < index) {
      for (const edit of this.editsAt(++this.index)) this.#undo.push(this.#apply(edit));
    }
    while (this.index > index) {
      this.editsAt(this.index--).forEach(() => this.#undo.pop()?.());
    }
  }

  /** The first step after the current instruction and all inside it. */
  over() {
    const [start, end, depth] = this.steps[this.index];
    let index = this.index + 1;
    for (; index < this.last; index++) {
      const step = this.steps[index];
      if (step[2] <= depth && (step[0] !== start || step[1] !== end)) break;
    }
    return index;
  }

  /** What happened on the way to a step. */
  editsAt(index = this.index) {
    return /** @type {Edit[]} */ (this.steps[index].slice(3));
  }

  /** Every edit of the run. */
  *edits() {
    for (let index = 0; index <= this.last; index++) yield* this.editsAt(index);
  }

  /** The variables, robots and places that have just changed. */
  changed() {
    const kinds = ["set", "tape", "cell", "turn", "on", "move", "drop"];
    return new Set(this.editsAt().flatMap((edit) => (kinds.includes(edit[0]) ? [edit[1]] : [])));
  }

  /**
   * @param {Edit} edit
   * @returns {() => unknown} How to take it back.
   */
  #apply(edit) {
    const variable = () => /** @type {Required<Variable>} */ (this.variables.get(Number(edit[1])));
    switch (edit[0]) {
      case "new":
      case "robot": {
        const robot = edit[0] === "robot" ? { isActive: false, path: ["0,0"] } : undefined;
        return put(this.variables, edit[1], { name: edit[2], type: edit[3], robot });
      }
      case "end":
        return put(this.variables, edit[1], undefined);
      case "set":
        return assign(variable(), "value", edit[2]);
      case "tape":
        return assign(variable(), "tape", { size: edit[2], first: edit[3], cells: cells(edit[4]) });
      case "cell":
        return put(variable().tape.cells, edit[2], edit[3]);
      case "turn":
        return assign(variable().tape, "first", edit[2]);
      case "act":
        return assign(/** @type {Timeline} */ (this), "actor", edit[1]);
      case "on":
        return assign(variable().robot, "isActive", edit[2]);
      case "move":
        return push(variable().robot.path, edit[2]);
      case "drop":
        return put(this.ground, edit[1], edit[2]);
      case "in":
      case "out":
        return push(this.text[edit[0]], edit[1]);
    }
  }
}

/** @param {string} text Pairs such as `index:value`, with blanks between them. */
function cells(text) {
  const pairs = text ? text.split(" ").map((pair) => pair.split(":")) : [];
  return new Map(pairs.map(([index, value]) => [Number(index), value]));
}

/**
 * @template T
 * @template {keyof T} K
 * @param {T} owner
 * @param {K} key
 * @param {T[K]} value
 */
function assign(owner, key, value) {
  const old = owner[key];
  owner[key] = value;
  return () => (owner[key] = old);
}

/**
 * @template K, V
 * @param {Map<K, V>} map
 * @param {K} key
 * @param {V | undefined} value
 * @returns {() => unknown}
 */
function put(map, key, value) {
  const old = map.get(key);
  if (value === undefined) map.delete(key);
  else map.set(key, value);
  return () => put(map, key, old);
}

/**
 * @param {string[]} list
 * @param {string} item
 */
function push(list, item) {
  list.push(item);
  return () => list.pop();
}
