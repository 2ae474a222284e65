// The editor: CodeMirror, with all that it knows of a language coming from the language server.

import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { nextDiagnostic } from "@codemirror/lint";
import { Compartment, EditorState, type Extension } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  tooltips,
  type ViewUpdate,
} from "@codemirror/view";

import { Analysis, ANALYSIS_LIMIT, type Findings, type Stretch } from "./analysis.ts";
import { assistance } from "./assistance.ts";
import { colouring, marking, setColours, setMarks } from "./decorations.ts";
import { byId, html, notify } from "./dom.ts";
import { prose, say } from "./labels.ts";
import { nearestFix, showProblems } from "./problems.ts";
import type { Language } from "./protocol.ts";

/** Problems wait this many milliseconds after a key, so that a half-typed word is not one. */
const TYPING_PAUSE = 400;

export interface EditorWatcher {
  edited(source: string): void;
  moved(offset: number): void;
}

export class Editor {
  readonly #view = new EditorView({ parent: byId("editor") });
  readonly #analysis = new Analysis((findings) => this.#show(findings));
  readonly #wording = new Compartment();
  readonly #watcher: EditorWatcher;
  #language: Language;
  #findings: Findings | undefined;
  #typedAt = -Infinity;
  #timer = 0;

  constructor(language: Language, watcher: EditorWatcher) {
    this.#language = language;
    this.#watcher = watcher;
  }

  /** The text, whose line ends are all `\n`. */
  get source(): string {
    return this.#view.state.doc.toString();
  }

  open(source: string, language: Language) {
    this.#language = language;
    this.#view.setState(EditorState.create({ doc: source, extensions: this.#extensions() }));
    this.#view.scrollDOM.scrollTo(0, 0);
    byId("problems").replaceChildren();
    byId("hint").replaceChildren();
    this.#analysis.update(this.#view.state.doc, language);
    void this.#describeCursor();
  }

  /** Words everything again, after a change of locale. */
  reword() {
    this.#view.dispatch({ effects: this.#wording.reconfigure(wording()) });
    this.#analysis.update(this.#view.state.doc, this.#language);
    void this.#describeCursor();
  }

  focus() {
    this.#view.focus();
  }

  get hasFocus(): boolean {
    return this.#view.hasFocus;
  }

  /** Marks some text, and brings the start of the first stretch into view if asked to. */
  mark(stretches: Stretch[], reveals: boolean) {
    this.#view.dispatch({ effects: setMarks.of(stretches) });
    const [first] = stretches;
    if (first && reveals && first.from <= this.#view.state.doc.length) this.#reveal(first.from);
  }

  /** Lines and columns count from 1, and columns count whole characters. */
  goTo(lineNumber: number, column: number) {
    const { doc } = this.#view.state;
    const line = doc.line(Math.min(lineNumber, doc.lines));
    const before = Array.from(line.text)
      .slice(0, column - 1)
      .join("");
    this.#view.dispatch({ selection: { anchor: line.from + before.length }, scrollIntoView: true });
    this.#view.focus();
  }

  async format() {
    const { doc, selection } = this.#view.state;
    const formatted = await this.#analysis.format(doc);
    if (this.#view.state.doc !== doc) return;
    if (formatted === undefined) {
      notify(say(doc.length > ANALYSIS_LIMIT ? "tooLong" : "cannotFormat"));
    } else if (formatted !== doc.toString()) {
      const anchor = Math.min(selection.main.head, formatted.length);
      this.#view.dispatch({
        changes: { from: 0, to: doc.length, insert: formatted },
        selection: { anchor },
      });
    }
  }

  /** Scrolls the editor alone. CodeMirror's own way would also scroll the page of a phone. */
  #reveal(offset: number) {
    const scroller = this.#view.scrollDOM;
    const { top, height } = this.#view.lineBlockAt(offset);
    if (top < scroller.scrollTop || top + 2 * height > scroller.scrollTop + scroller.clientHeight) {
      scroller.scrollTop = top - scroller.clientHeight / 3;
    }
  }

  /** Tab is left alone, so that it moves the focus as it does everywhere else. */
  #extensions(): Extension {
    return [
      lineNumbers(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      history(),
      EditorView.lineWrapping,
      tooltips({ parent: document.body, tooltipSpace }),
      colouring,
      marking,
      assistance(this.#analysis),
      keymap.of([
        { key: "Mod-.", run: () => this.#fix() },
        { key: "F8", run: nextDiagnostic },
        // The page itself takes Ctrl-Enter, to run the program.
        ...defaultKeymap.filter((binding) => binding.key !== "Mod-Enter"),
        ...historyKeymap,
      ]),
      this.#wording.of(wording()),
      EditorView.updateListener.of((update) => this.#follow(update)),
    ];
  }

  #follow({ docChanged, selectionSet, state, transactions }: ViewUpdate) {
    if (docChanged) {
      const isTyped = transactions.some(
        (each) => each.isUserEvent("input") || each.isUserEvent("delete"),
      );
      this.#typedAt = isTyped ? performance.now() : -Infinity;
      this.#analysis.update(state.doc, this.#language);
      this.#watcher.edited(state.doc.toString());
    } else if (selectionSet) {
      this.#watcher.moved(state.selection.main.head);
    }
    if (docChanged || selectionSet) void this.#describeCursor();
  }

  #show(findings: Findings) {
    if (findings.text !== this.#view.state.doc) return;
    this.#findings = findings;
    this.#view.dispatch({ effects: setColours.of(findings.colours) });
    clearTimeout(this.#timer);
    const wait =
      findings.problems.length > 0 ? this.#typedAt + TYPING_PAUSE - performance.now() : 0;
    this.#timer = window.setTimeout(
      () => {
        if (findings.text === this.#view.state.doc)
          showProblems(this.#view, this.#language, findings);
      },
      Math.max(wait, 0),
    );
  }

  #fix(): boolean {
    const { doc, selection } = this.#view.state;
    const fix =
      this.#findings?.text === doc && nearestFix(this.#findings.problems, selection.main.head);
    if (fix) this.#view.dispatch({ changes: fix.changes, userEvent: "fix" });
    return true;
  }

  /** A keyboard and a finger cannot hover, so what is at the cursor is described under the text. */
  async #describeCursor() {
    const { doc, selection } = this.#view.state;
    const line = doc.lineAt(selection.main.head);
    byId("cursor").textContent = `${line.number}:${selection.main.head - line.from + 1}`;
    const found = await this.#analysis.hover(doc, selection.main.head);
    if (this.#view.state.doc !== doc) return;
    byId("hint").replaceChildren(
      ...(found ? [html("code", "", found.code), " ", ...prose(found.help)] : []),
    );
  }
}

/** A tooltip must not cover the buttons above the editor. */
function tooltipSpace(view: EditorView) {
  const { clientWidth, clientHeight } = document.documentElement;
  const top = Math.max(view.dom.getBoundingClientRect().top, 0);
  return { top, left: 0, bottom: clientHeight, right: clientWidth };
}

function wording(): Extension {
  return [
    EditorView.contentAttributes.of({ "aria-label": say("program") }),
    EditorState.phrases.of({
      Completions: say("completions"),
      "Control character": say("controlCharacter"),
    }),
  ];
}
