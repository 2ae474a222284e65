// The tabs beside the editor. Only the stage that is on view is computed.

import { ANALYSIS_LIMIT } from "./analysis.ts";
import { byId } from "./dom.ts";
import type { Editor } from "./editor.ts";
import { describeFailure, say } from "./labels.ts";
import { Failure, type Language, type Listing, type Program } from "./protocol.ts";
import { hideReplay, showReplay } from "./replay.ts";
import { type Row, Rows } from "./rows.ts";
import { nodeRows, Subject, symbolRows, tokenRows } from "./stages.ts";
import { Asker } from "./workers.ts";

const VIEWS = ["tokens", "tree", "symbols", "output", "replay"] as const;
type View = (typeof VIEWS)[number];

/** A view waits this many milliseconds after an edit, in case another follows. */
const EDITING_PAUSE = 250;

export class Views {
  readonly #asker = new Asker();
  readonly #derivation = byId("derivation", HTMLInputElement);
  readonly #editor: Editor;
  readonly #program: () => Program;
  readonly #rows: Rows;
  #view: View = "output";
  #hasDerivation = false;
  /** Whether the spans on view are those of the editor's text. */
  #isFresh = false;
  #timer = 0;

  constructor(editor: Editor, program: () => Program) {
    this.#editor = editor;
    this.#program = program;
    this.#rows = new Rows(byId("rows"), (stretches) => {
      if (this.#isFresh) editor.mark(stretches, true);
    });
    for (const view of VIEWS) tabOf(view).onclick = () => this.show(view);
    byId("tabs").onkeydown = (event) => this.#press(event);
    this.#derivation.onchange = () => this.refresh(0);
  }

  open(language: Language) {
    this.#hasDerivation = language.has.derivation;
    tabOf("replay").hidden = !language.has.replay;
    this.show(tabOf(this.#view).hidden ? "output" : this.#view);
  }

  show(view: View) {
    this.#view = view;
    for (const each of VIEWS) {
      tabOf(each).ariaSelected = String(each === view);
      tabOf(each).tabIndex = each === view ? 0 : -1;
    }
    byId("panel").setAttribute("aria-labelledby", tabOf(view).id);
    byId("panel").dataset.view = view;
    byId("rows").setAttribute("aria-labelledby", tabOf(view).id);
    byId("output-view").hidden = view !== "output";
    byId("replay-frame").hidden = view !== "replay";
    byId("rows").hidden = view === "output" || view === "replay";
    byId("tree-kind").hidden = view !== "tree" || !this.#hasDerivation;
    this.#clear("");
    this.refresh(0);
  }

  /** Computes the view again, because the program has changed. */
  refresh(pause = EDITING_PAUSE) {
    this.#isFresh = false;
    this.#asker.cancel();
    clearTimeout(this.#timer);
    this.#timer = window.setTimeout(() => {
      this.#compute(this.#program()).catch((error: unknown) => {
        const failure = Failure.of(error);
        if (failure.reason !== "cancelled") this.#clear(describeFailure(failure));
      });
    }, pause);
  }

  follow(offset: number) {
    if (this.#isFresh) this.#rows.follow(offset);
  }

  async #compute(program: Program) {
    if (this.#view === "output") return;
    if (program.source.length > ANALYSIS_LIMIT) {
      this.#clear(say("tooLong"));
      return;
    }
    const subject = new Subject(program.source);
    if (this.#view === "tokens") {
      const listing = await this.#asker.ask("tokens", { program });
      this.#list(tokenRows(listing.rows, subject), listing, say("noTokens"), say("lexicalErrors"));
    } else if (this.#view === "tree") {
      const derivation = this.#hasDerivation && this.#derivation.checked;
      const listing = await this.#asker.ask("tree", { program, derivation });
      this.#list(nodeRows(listing.rows, subject), listing, say("noTree"), say("syntaxErrors"));
    } else if (this.#view === "symbols") {
      const listing = await this.#asker.ask("symbols", { program });
      this.#list(symbolRows(listing.rows, subject), listing, say("noSymbols"), say("staticErrors"));
    } else {
      this.#replay(await this.#asker.ask("replay", { program }), subject);
    }
  }

  #list(rows: Row[], { isWhole, isCut }: Listing<unknown>, ifEmpty: string, ifBroken: string) {
    let remark = "";
    if (isCut) remark = say("rowsCut");
    else if (!isWhole) remark = ifBroken;
    else if (rows.length === 0) remark = ifEmpty;
    byId("remark").textContent = remark;
    this.#rows.set(rows);
    this.#isFresh = true;
  }

  #replay(page: string | null, subject: Subject) {
    this.#clear(page === null ? say("noReplay") : "");
    if (page === null) return;
    this.#isFresh = true;
    showReplay(page, subject, (stretch) => {
      // The editor is not scrolled away from someone who is typing in it.
      if (this.#isFresh) this.#editor.mark([stretch], !this.#editor.hasFocus);
    });
  }

  #clear(remark: string) {
    byId("remark").textContent = remark;
    this.#rows.set([]);
    hideReplay();
    this.#editor.mark([], false);
  }

  #press(event: KeyboardEvent) {
    const views = VIEWS.filter((view) => !tabOf(view).hidden);
    const index = views.indexOf(this.#view);
    const moves: Record<string, number | undefined> = {
      ArrowRight: (index + 1) % views.length,
      ArrowLeft: index - 1,
      Home: 0,
      End: -1,
    };
    const move = moves[event.key];
    const view = move === undefined ? undefined : views.at(move);
    if (!view) return;
    event.preventDefault();
    this.show(view);
    tabOf(view).focus();
  }
}

function tabOf(view: View): HTMLElement {
  return byId(`${view}-tab`);
}
