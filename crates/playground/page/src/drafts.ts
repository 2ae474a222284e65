// Keeps the drafts. Each has a key of its own, so nothing that is opened replaces one.

import type { Draft } from "./draft.ts";
import { languageNamed } from "./embedded.ts";
import { parseOptions } from "./options.ts";
import { keys, read, write } from "./storage.ts";

/** The form in which a draft is stored. A draft of any other version is left as it is. */
const VERSION = 1;
const PREFIX = "draft.";

export type Kept = Draft & { id: string; savedAt: number };

export class Drafts {
  /** What the storage held for the open draft when this tab last read or wrote it. */
  #seen: string | null = null;
  /** The drafts that the storage would not take. They last as long as the page. */
  readonly #unstored = new Map<string, Kept>();

  get hasUnstored(): boolean {
    return this.#unstored.size > 0;
  }

  /** The latest comes first. */
  all(): Kept[] {
    const drafts = [...this.#unstored.values()];
    for (const id of keys()) {
      const draft = id.startsWith(PREFIX) && !this.#unstored.has(id) && parse(id, read(id));
      if (draft) drafts.push(draft);
    }
    return drafts.sort((one, other) => other.savedAt - one.savedAt);
  }

  /** The draft that this tab had open before a reload, or else the latest. */
  resume(): Draft | undefined {
    const all = this.all();
    return all.find((draft) => draft.id === read("open", "sessionStorage")) ?? all[0];
  }

  noteOpened({ id }: Draft) {
    this.#seen = id === undefined ? null : read(id);
    if (id !== undefined) write("open", id, "sessionStorage");
  }

  /**
   * Stores the open draft, and gives it an id if it has none. If another tab has changed it
   * meanwhile, this tab's version becomes a new draft, and the result is true.
   */
  save(draft: Draft): boolean {
    const stored = draft.id === undefined ? null : read(draft.id);
    const isCopy = stored !== null && stored !== this.#seen;
    if (draft.id === undefined || isCopy) {
      this.#unstored.delete(draft.id ?? "");
      draft.id = PREFIX + crypto.getRandomValues(new BigUint64Array(1)).join();
      draft.name = this.#unusedName(draft.name);
    }
    const kept = { ...draft, id: draft.id, savedAt: Date.now() };
    const json = JSON.stringify({
      ...kept,
      id: undefined,
      language: draft.language.name,
      version: VERSION,
    });
    if (write(draft.id, json)) {
      this.#unstored.delete(draft.id);
      this.#seen = json;
    } else {
      this.#unstored.set(draft.id, kept);
    }
    write("open", draft.id, "sessionStorage");
    return isCopy;
  }

  remove(id: string) {
    this.#unstored.delete(id);
    write(id, null);
  }

  /** A second `sort.bot` becomes `sort-2.bot`. */
  #unusedName(name: string): string {
    const used = new Set(this.all().map((draft) => draft.name));
    let candidate = name;
    for (let number = 2; used.has(candidate); number++) {
      candidate = name.replace(/(\.[^.]*)?$/, `-${number}$1`);
    }
    return candidate;
  }
}

function parse(id: string, json: string | null): Kept | undefined {
  try {
    const stored = JSON.parse(json ?? "") as Record<string, unknown>;
    const { version, name, source, input, options, original, savedAt } = stored;
    const language = languageNamed(String(stored.language));
    if (version !== VERSION || !language || typeof savedAt !== "number") return undefined;
    if (typeof name !== "string" || typeof source !== "string") return undefined;
    if (typeof input !== "string" || typeof options !== "string") return undefined;
    parseOptions(options, language);
    return {
      id,
      language,
      name,
      source,
      input,
      options,
      savedAt,
      original: typeof original === "string" ? original : undefined,
    };
  } catch {
    return undefined;
  }
}
