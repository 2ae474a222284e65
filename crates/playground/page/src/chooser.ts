// The controls that choose what is open: a button for each language, and a list of its programs.

import { button, byId, html } from "./dom.ts";
import { blankDraft, type Draft, draftOfExample, examplesOf, firstExample } from "./draft.ts";
import type { Drafts } from "./drafts.ts";
import { embedded } from "./embedded.ts";
import { locale, say } from "./labels.ts";
import type { Language } from "./protocol.ts";

export class Chooser {
  readonly #list = byId("programs", HTMLSelectElement);
  readonly #buttons = new Map<Language, HTMLElement>();
  readonly #drafts: Drafts;
  /** What each option of the list opens. */
  #choices: (() => Draft)[] = [];
  /** What each language had open when it was left. */
  readonly #latest = new Map<Language, Draft>();

  constructor(drafts: Drafts, open: (draft: Draft) => void) {
    this.#drafts = drafts;
    for (const language of embedded.languages) {
      const choose = button("", language.title, () => {
        if (choose.ariaPressed !== "true") open(this.draftFor(language));
      });
      this.#buttons.set(language, choose);
      byId("languages").append(choose);
    }
    this.#list.onchange = () => {
      const choice = this.#choices[this.#list.selectedIndex];
      if (choice) open(choice());
    };
  }

  /** What to open on turning to a language. */
  draftFor(language: Language): Draft {
    const latest = this.#latest.get(language);
    if (latest && latest.id === undefined) return latest;
    const own = this.#drafts.all().filter((draft) => draft.language === language);
    return own.find((draft) => draft.id === latest?.id) ?? own[0] ?? firstExample(language);
  }

  show(open: Draft) {
    const { language } = open;
    this.#latest.set(language, open);
    for (const [each, element] of this.#buttons) {
      element.ariaPressed = String(each === language);
      element.title = each.summary[locale];
    }
    byId("delete").hidden = open.id === undefined;

    this.#choices = [];
    const option = (text: string, isOpen: boolean, choice: () => Draft) => {
      this.#choices.push(choice);
      return new Option(text, text, isOpen, isOpen);
    };
    const group = (label: string, options: HTMLOptionElement[]) =>
      options.length > 0 ? Object.assign(html("optgroup", "", ...options), { label }) : "";
    const drafts = this.#drafts.all().filter((draft) => draft.language === language);
    const examples = examplesOf(language);
    const example = open.id === undefined && examples.find((each) => each.name === open.name);
    const isBlank = open.id === undefined && open.name === blankDraft(language).name;
    const isListed = example || isBlank || drafts.some((draft) => draft.id === open.id);
    // Another tab may change a draft, so it is read again when it is chosen.
    const reread = (draft: Draft) => this.#drafts.all().find(({ id }) => id === draft.id) ?? draft;
    this.#list.replaceChildren(
      isListed ? "" : option(open.name, true, () => open),
      group(
        say("drafts"),
        drafts.map((draft) => option(`✎ ${draft.name}`, draft.id === open.id, () => reread(draft))),
      ),
      group(
        say("examples"),
        examples.map((each) => option(each.name, each === example, () => draftOfExample(each))),
      ),
      option(say("newProgram"), isBlank, () => blankDraft(language)),
    );
  }
}
