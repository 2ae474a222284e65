// A run, as the page sees it.
//
// A page that is opened from a file shares no memory with its workers, so the only way to stop a
// busy one is to end it. The runner therefore keeps a journal, from which a new worker repeats
// the complete steps in silence. The same is done when the browser's stack or memory runs out.

import type { Failure, Journal, Program, Progress, RunEvent } from "./protocol.ts";
import { Thread } from "./workers.ts";

export type RunState = "idle" | "running" | "restoring";

export interface RunWatcher {
  event(event: RunEvent): void;
  state(state: RunState): void;
  /** The run cannot go on, or a step that once worked could not be repeated. */
  failure(failure: Pick<Failure, "reason" | "message">, isOver: boolean): void;
}

export class Runner {
  readonly #watcher: RunWatcher;
  #journal: Journal | undefined;
  #thread: Thread | undefined;

  constructor(watcher: RunWatcher) {
    this.#watcher = watcher;
  }

  /** Whether there is a run that entries can go on from. */
  get hasRun(): boolean {
    return this.#journal !== undefined;
  }

  get isBusy(): boolean {
    const journal = this.#journal;
    if (!journal) return false;
    return journal.parts === undefined || journal.done <= journal.parts + journal.entries.length;
  }

  start(program: Program) {
    this.forget();
    // A run that is repeated must draw the same numbers.
    const seed = program.options.seed ?? String(Math.floor(Math.random() * 2 ** 48));
    this.#journal = {
      program: { ...program, options: { ...program.options, seed } },
      entries: [],
      done: 0,
      exhausted: new Map(),
      clock: new Map(),
    };
    this.#carryOn(this.#journal);
  }

  enter(entry: string) {
    if (!this.#journal) return;
    this.#journal.entries.push(entry);
    this.#carryOn(this.#journal);
  }

  /** Drops the step in progress and those after it. Gives its line, if it is in the program. */
  stop(): number | undefined {
    const journal = this.#journal;
    if (!journal || !this.isBusy) return undefined;
    this.#endThread();
    let line: number | undefined;
    if (journal.parts === undefined || journal.done <= journal.parts) {
      line = journal.done + 1;
      // The program now ends before that line.
      journal.parts = journal.done++;
    }
    journal.entries.length = journal.done - journal.parts - 1;
    for (const step of journal.exhausted.keys()) {
      if (step >= journal.done) journal.exhausted.delete(step);
    }
    this.#watcher.state("idle");
    return line;
  }

  forget() {
    this.#endThread();
    this.#journal = undefined;
    this.#watcher.state("idle");
  }

  #carryOn(journal: Journal) {
    this.#thread ??= new Thread(
      (data) => this.#receive(journal, data as Progress),
      (failure) => this.#giveUp(failure),
    );
    this.#thread.send({ journal });
    this.#watcher.state("running");
  }

  #receive(journal: Journal, { events, done, clock, isRestoring, failure }: Progress) {
    journal.done = Math.max(journal.done, done);
    for (const [step, readings] of clock) journal.clock.set(step, readings);
    for (const event of events) {
      if (event.kind === "programStart") journal.parts = event.parts;
      this.#watcher.event(event);
    }
    if (failure) this.#recover(journal, failure);
    else if (!this.isBusy) this.#watcher.state("idle");
    else this.#watcher.state(isRestoring ? "restoring" : "running");
  }

  #recover(journal: Journal, failure: Required<Progress>["failure"]) {
    const { step, reason } = failure;
    if ((reason !== "stack" && reason !== "memory") || journal.exhausted.has(step)) {
      this.#giveUp(failure);
      return;
    }
    if (step < journal.done) this.#watcher.failure(failure, false);
    journal.exhausted.set(step, reason);
    this.#endThread();
    this.#carryOn(journal);
  }

  #giveUp(failure: Pick<Failure, "reason" | "message">) {
    this.#watcher.failure(failure, true);
    this.forget();
  }

  #endThread() {
    this.#thread?.end();
    this.#thread = undefined;
  }
}
