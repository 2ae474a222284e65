// The Output view: what a program prints, its reports, and the exchanges at the prompt after it.

import { button, byId, html, shortened } from "./dom.ts";
import { explain } from "./explanation.ts";
import { describeFailure, type Label, say } from "./labels.ts";
import { picture, report } from "./printouts.ts";
import type { Failure, Language, Program, RunEvent } from "./protocol.ts";
import { Runner, type RunState, type RunWatcher } from "./runner.ts";
import { Scrollback } from "./scrollback.ts";

export class Output implements RunWatcher {
  readonly #runner = new Runner(this);
  readonly #box = byId("console");
  readonly #printed = new Scrollback(byId("output"));
  readonly #reports = new Scrollback(byId("reports"));
  readonly #exchanges = new Scrollback(byId("exchanges"));
  readonly #goTo: (line: number, column: number) => void;
  #language: Language;
  #state: RunState = "idle";
  #outcome: Label | undefined;
  #isAtPrompt = false;
  #isStale = false;
  #frame = 0;

  constructor(language: Language, goTo: (line: number, column: number) => void) {
    this.#language = language;
    this.#goTo = goTo;
  }

  get hasRun(): boolean {
    return this.#runner.hasRun;
  }

  reset(language: Language) {
    this.#language = language;
    this.#outcome = undefined;
    this.#isAtPrompt = this.#isStale = false;
    for (const part of [this.#printed, this.#reports, this.#exchanges]) part.clear();
    this.#runner.forget();
  }

  run(program: Program) {
    this.reset(this.#language);
    this.#runner.start(program);
  }

  enter(entry: string) {
    this.#runner.enter(entry);
    this.#box.scrollTop = this.#box.scrollHeight;
  }

  stop() {
    if (!this.#runner.isBusy) return;
    const line = this.#runner.stop();
    if (line === undefined) {
      this.#note(say("entryStopped"));
    } else {
      this.#outcome = "stopped";
      if (this.#language.takesLines) this.#note(say("stoppedAtLine", line));
    }
    this.#isAtPrompt = true;
    this.draw();
  }

  /** Notes that the program is no longer the one that was run. */
  markStale() {
    if (this.#isStale || !this.hasRun) return;
    this.#isStale = true;
    this.draw();
  }

  event(event: RunEvent) {
    const printed = this.#isAtPrompt ? this.#exchanges : this.#printed;
    switch (event.kind) {
      case "text":
        printed.add(event.text);
        break;
      case "picture":
        printed.add(picture(event));
        break;
      case "report":
        this.#remarks().add(report(event, this.#actionsFor(event)));
        break;
      case "hiddenReports":
        this.#note(say("hiddenReports", event.count));
        break;
      case "entry":
        this.#exchanges.add(
          html("div", "entry", html("b", "", this.#language.prompt), shortened(event.text, 2000)),
        );
        break;
      case "programEnd":
        this.#isAtPrompt = true;
        this.#outcome = event.succeeded ? "finished" : "failed";
        break;
      case "programStart":
        break;
    }
  }

  state(state: RunState) {
    const hasChanged = state !== this.#state;
    this.#state = state;
    if (hasChanged || state === "idle") this.draw();
    else this.#frame ||= requestAnimationFrame(() => this.draw());
  }

  failure(failure: Pick<Failure, "reason" | "message">, isOver: boolean) {
    this.#note(isOver ? describeFailure(failure) : say("notRestored"));
    if (isOver) this.#outcome = "failed";
  }

  draw() {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    const box = this.#box;
    const isBusy = this.#state !== "idle";
    const hasPrinted = !this.#printed.isEmpty || !this.#exchanges.isEmpty;
    const isAtEnd = box.scrollTop + box.clientHeight >= box.scrollHeight - 40;
    for (const part of [this.#printed, this.#reports, this.#exchanges]) part.draw(isBusy);
    byId("dropped").hidden = !this.#printed.hasDropped && !this.#exchanges.hasDropped;
    byId("welcome").hidden = isBusy || this.#outcome !== undefined;
    byId("silent").hidden = hasPrinted || this.#outcome !== "finished";
    // Where there are only reports, the first is the one to read.
    if (isAtEnd && hasPrinted) box.scrollTop = box.scrollHeight;

    let label = this.#isStale ? "stale" : (this.#outcome ?? "ready");
    if (this.#state !== "idle") label = this.#state;
    const status = byId("status");
    const words = say(label);
    // A screen reader says the status each time that it is set.
    if (status.textContent !== words) status.textContent = words;
    status.dataset.state = label;
    const stop = byId("stop", HTMLButtonElement);
    if (!isBusy && document.activeElement === stop) byId("run").focus();
    stop.disabled = !isBusy;
  }

  #remarks(): Scrollback {
    return this.#isAtPrompt ? this.#exchanges : this.#reports;
  }

  #note(text: string) {
    this.#remarks().add(html("p", "note", text));
  }

  #actionsFor({ code, line, column }: RunEvent & { kind: "report" }): HTMLElement[] {
    const goTo = button("link", say("goToLine", line), () => this.#goTo(line, column));
    const explanation = button(
      "link",
      say("explainCode", code),
      () => void explain(code, this.#language),
    );
    return this.#isAtPrompt ? [explanation] : [goTo, explanation];
  }
}
