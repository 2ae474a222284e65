// Takes the steps of a run, in a worker, and sends what happens to the page in batches.

import { Module, type Surroundings } from "./module.ts";
import type { Journal, Progress, RunEvent } from "./protocol.ts";

/** The least time between two messages, in milliseconds, unless they are sent early. */
const PAUSE = 40;
/** So many steps are announced at once, because the next may be long and never poll. */
const EARLY_MESSAGES = 300;
/** So many readings of the clock are kept for one step. */
const READINGS = 1000;

export class Steps implements Surroundings {
  readonly #module: Module;
  readonly #send: (progress: Progress) => void;
  readonly #decoder = new TextDecoder("utf-8", { ignoreBOM: true });
  readonly #buffer = new Uint8Array(1 << 16);
  #buffered = 0;
  #events: RunEvent[] = [];
  #clock = new Map<number, number[]>();
  #sentAt = 0;

  #parts: number | undefined;
  #step = 0;
  #isSilent = false;
  #readings: number[] = [];
  /** A plot whose text is the next thing to be written. */
  #picture: (RunEvent & { kind: "picture" }) | undefined;

  constructor(compiled: WebAssembly.Module, send: (progress: Progress) => void) {
    this.#module = new Module(compiled, this);
    this.#send = send;
  }

  /** Takes the steps of the journal that this module has not taken yet. */
  async catchUp(journal: Journal) {
    try {
      const parts = this.#start(journal);
      let early = EARLY_MESSAGES;
      while (this.#step <= parts + journal.entries.length) {
        this.#isSilent = this.#step < journal.done;
        this.#readings = [...(journal.clock.get(this.#step) ?? [])];
        const entry = journal.entries[this.#step - parts - 1];
        if (entry !== undefined && !journal.exhausted.has(this.#step)) {
          this.event({ kind: "entry", text: entry });
        }
        if (early-- > 0 || entry !== undefined) this.#flush();
        else this.heartbeat();

        this.#take(journal, parts, entry);
        if (!this.#isSilent && this.#readings.length > 0)
          this.#clock.set(this.#step, this.#readings);
        this.#step++;
      }
      this.#isSilent = false;
      this.#flush();
    } catch (error) {
      const { reason, message } = await this.#module.diagnose(error);
      this.#flush({ step: this.#step, reason, message });
    }
  }

  #start(journal: Journal): number {
    if (this.#parts === undefined) {
      const parts = this.#module.ask("startRun", { program: journal.program });
      if (journal.parts === undefined) this.event({ kind: "programStart", parts });
      this.#parts = journal.parts ?? parts;
    }
    return this.#parts;
  }

  #take(journal: Journal, parts: number, entry: string | undefined) {
    const exhausted = journal.exhausted.get(this.#step);
    if (entry !== undefined) {
      this.#module.ask("takeEntry", { entry, exhausted });
    } else if (this.#step < parts) {
      this.#module.ask("takePart", { index: this.#step, exhausted });
    } else {
      const succeeded = this.#module.ask("endProgram", {});
      this.#decode();
      // The output may end in the middle of a character.
      this.#addText(this.#decoder.decode());
      this.event({ kind: "programEnd", succeeded });
    }
  }

  output(bytes: Uint8Array) {
    if (this.#isSilent) return;
    if (this.#picture) {
      this.#events.push({ ...this.#picture, text: this.#decoder.decode(bytes) });
      this.#picture = undefined;
    } else if (this.#buffered + bytes.length <= this.#buffer.length) {
      this.#buffer.set(bytes, this.#buffered);
      this.#buffered += bytes.length;
    } else {
      this.#decode();
      this.#addText(this.#decoder.decode(bytes, { stream: true }));
      this.heartbeat();
    }
  }

  event(event: RunEvent) {
    if (this.#isSilent) return;
    this.#decode();
    if (event.kind === "picture" && event.file === undefined) this.#picture = event;
    else this.#events.push(event);
  }

  heartbeat() {
    if (performance.now() - this.#sentAt >= PAUSE) this.#flush();
  }

  now(): number {
    if (this.#isSilent) return this.#readings.shift() ?? Date.now();
    const now = Date.now();
    if (this.#readings.length < READINGS) this.#readings.push(now);
    return now;
  }

  #decode() {
    const bytes = this.#buffer.subarray(0, this.#buffered);
    if (bytes.length > 0) this.#addText(this.#decoder.decode(bytes, { stream: true }));
    this.#buffered = 0;
  }

  #addText(text: string) {
    if (text) this.#events.push({ kind: "text", text });
  }

  #flush(failure?: Progress["failure"]) {
    this.#decode();
    const [events, clock] = [this.#events, this.#clock];
    this.#send({ events, done: this.#step, clock, isRestoring: this.#isSilent, failure });
    this.#events = [];
    this.#clock = new Map();
    this.#sentAt = performance.now();
  }
}
