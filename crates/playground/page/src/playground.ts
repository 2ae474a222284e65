// Ties the parts of the page to the draft that is open.

import { Chooser } from "./chooser.ts";
import { byId, notify } from "./dom.ts";
import { type Draft, firstExample } from "./draft.ts";
import { Drafts } from "./drafts.ts";
import { Editor } from "./editor.ts";
import { embedded } from "./embedded.ts";
import { readFile } from "./files.ts";
import { locale, say } from "./labels.ts";
import { readLink } from "./link.ts";
import { parseOptions } from "./options.ts";
import { Output } from "./output.ts";
import { Prompt } from "./prompt.ts";
import type { Program } from "./protocol.ts";
import { Views } from "./views.ts";

export class Playground {
  readonly drafts = new Drafts();
  draft = firstExample(embedded.languages[0]);
  readonly editor: Editor = new Editor(this.draft.language, {
    edited: (source) => this.change({ source }),
    moved: (offset) => this.#views.follow(offset),
  });
  readonly output = new Output(this.draft.language, (line, column) =>
    this.editor.goTo(line, column),
  );
  readonly #views = new Views(this.editor, () => this.#program());
  readonly #chooser = new Chooser(this.drafts, (draft) => this.choose(draft));
  readonly #prompt = new Prompt(
    (entry) => this.#enter(entry),
    () => this.output.stop(),
  );
  readonly #input = byId("input", HTMLTextAreaElement);

  constructor() {
    this.#input.oninput = () => this.change({ input: this.#input.value });
  }

  /** Opens the link in the address, or the draft if there is no link or a bad one. */
  followAddress() {
    notify("");
    if (location.hash.length > 1) {
      try {
        const { draft, runs } = readLink(location.hash);
        this.#open(draft);
        if (runs) this.run();
        return;
      } catch (error) {
        notify(say("badLink", error instanceof Error ? error.message : ""));
      }
    }
    this.#open(this.drafts.resume() ?? firstExample(this.draft.language));
  }

  /** Opens something that the user has chosen. */
  choose(draft: Draft) {
    notify("");
    leaveLink();
    this.#open(draft);
  }

  async openFile(file: File) {
    const draft = await readFile(file, this.draft.language);
    if (!draft) return;
    this.choose(draft);
    this.change({});
  }

  /** Changes the open draft, and stores it. */
  change(changes: Partial<Pick<Draft, "source" | "input" | "options">>) {
    const { id } = Object.assign(this.draft, changes);
    if (this.drafts.save(this.draft)) notify(say("draftCopied", this.draft.name));
    leaveLink();
    if (this.draft.id !== id) this.listDrafts();
    this.#showState();
    this.output.markStale();
    this.#views.refresh();
  }

  deleteDraft() {
    const { id, name, language } = this.draft;
    if (id === undefined || !confirm(say("confirmDelete", name))) return;
    this.drafts.remove(id);
    this.choose(this.#chooser.draftFor(language));
    byId("programs").focus();
  }

  run() {
    this.#views.show("output");
    this.output.run(this.#program());
  }

  listDrafts() {
    this.#chooser.show(this.draft);
  }

  /** Words everything again, after a change of locale. */
  reword() {
    this.listDrafts();
    this.#showState();
    this.editor.reword();
    this.output.draw();
    this.#views.refresh(0);
  }

  #open(draft: Draft) {
    this.draft = draft;
    this.drafts.noteOpened(draft);
    this.editor.open(draft.source, draft.language);
    draft.source = this.editor.source;
    this.#input.value = draft.input;
    byId("input-card").hidden = draft.language.takesLines;
    this.output.reset(draft.language);
    this.#views.open(draft.language);
    this.listDrafts();
    this.#showState();
  }

  #showState() {
    const { language, name, options } = this.draft;
    document.title = `${name} · langs`;
    byId("unstored").hidden = !this.drafts.hasUnstored;
    byId("options-in-use").textContent = options;
    byId("summary").textContent = `${language.title}: ${language.summary[locale]}`;
    this.#prompt.show(language);
  }

  /** The prompt goes on from the program, so the program is run first if it has not been. */
  #enter(entry: string) {
    if (!this.output.hasRun) this.run();
    this.output.enter(entry);
  }

  #program(): Program {
    const { language, name, source, input, options } = this.draft;
    return {
      language: language.name,
      name,
      source,
      input,
      locale,
      options: parseOptions(options, language),
    };
  }
}

/** Takes a link out of the address, so that a reload brings back the draft and not the link. */
function leaveLink() {
  if (location.hash) history.replaceState(null, "", location.href.replace(/#.*/s, ""));
}
