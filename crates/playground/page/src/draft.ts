// What the playground has open.

import { embedded, type Example, languageNamed } from "./embedded.ts";
import type { Language } from "./protocol.ts";

export interface Draft {
  /** Its key among the drafts. An example or a link has none until it is edited. */
  id?: string;
  language: Language;
  name: string;
  source: string;
  input: string;
  /** The options, as the words of a command line. */
  options: string;
  /** The file that it came from, with a character for each byte, unless that was plain UTF-8. */
  original?: string;
}

export function blankDraft(language: Language): Draft {
  return {
    language,
    name: `program.${language.extensions[0]}`,
    source: "",
    input: "",
    options: "",
  };
}

export function draftOfExample({ language, name, source, input }: Example): Draft {
  return {
    language: languageNamed(language) ?? embedded.languages[0],
    name,
    source,
    input,
    options: "",
  };
}

export function examplesOf(language: Language): Example[] {
  return embedded.examples.filter((example) => example.language === language.name);
}

/** What a language shows to someone who has no draft in it. */
export function firstExample(language: Language): Draft {
  const [example] = examplesOf(language);
  return example ? draftOfExample(example) : blankDraft(language);
}
