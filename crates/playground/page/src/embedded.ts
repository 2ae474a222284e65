// What `../tools/build.ts` puts inside the page, beside this script.

import { byId } from "./dom.ts";
import type { Language } from "./protocol.ts";

export interface Example {
  language: string;
  name: string;
  source: string;
  input: string;
}

export interface Embedded {
  languages: [Language, ...Language[]];
  examples: Example[];
  /** The script of a worker. */
  worker: string;
  /** The style that fits a replay into its frame. */
  replayStyle: string;
  licences: string;
}

export const embedded = JSON.parse(byId("embedded").textContent) as Embedded;

/** The language with this name or title, in any letter case, as the command finds it. */
export function languageNamed(name: string): Language | undefined {
  const wanted = name.normalize().toLowerCase();
  return embedded.languages.find((each) => [each.name, each.title.toLowerCase()].includes(wanted));
}

export function languageOfFile(name: string): Language | undefined {
  const lower = name.toLowerCase();
  return embedded.languages.find((each) =>
    each.extensions.some((end) => lower.endsWith(`.${end}`)),
  );
}
