// Links, of the form `#lang=bot&src=…&input=…&options=…&run`.

import { shortened } from "./dom.ts";
import type { Draft } from "./draft.ts";
import { embedded, languageNamed } from "./embedded.ts";
import { say } from "./labels.ts";
import { parseOptions } from "./options.ts";

export function writeLink({ language, source, input, options }: Draft, runs: boolean): string {
  let link = `#lang=${language.name}&src=${encode(source)}`;
  if (input) link += `&input=${encode(input)}`;
  if (options) link += `&options=${encode(options)}`;
  return runs ? `${link}&run` : link;
}

/** Chats and Markdown end a link at some of the signs that `encodeURIComponent` leaves alone. */
function encode(text: string): string {
  const encoded = encodeURIComponent(text.toWellFormed());
  return encoded.replace(
    /[!'()*~]|\.$/g,
    (sign) => `%${sign.charCodeAt(0).toString(16).toUpperCase()}`,
  );
}

/** Throws an `Error` that says what is wrong with the link. Unknown fields are ignored. */
export function readLink(hash: string): { draft: Draft; runs: boolean } {
  const fields = new Map<string, string>();
  for (const field of hash.slice(1).split("&")) {
    const [key = "", ...value] = field.split("=");
    fields.set(key, value.join("="));
  }
  const get = (key: string, fallback?: string) => {
    const value = fields.get(key) ?? fallback;
    if (value === undefined) throw new Error(say("missingField", key));
    try {
      // A `+` is an operator in these languages, so it does not stand for a blank.
      return decodeURIComponent(value);
    } catch {
      throw new Error(say("badEncoding", key));
    }
  };

  const language = languageNamed(get("lang"));
  if (!language) {
    const names = embedded.languages.map((each) => each.name).join(", ");
    throw new Error(say("badLanguage", shortened(get("lang"), 40), names));
  }
  const [source, input, options] = [get("src"), get("input", ""), get("options", "")];
  parseOptions(options, language);
  const name = `link.${language.extensions[0]}`;
  const draft = { language, name, source: source.replace(/^\uFEFF/, ""), input, options };
  return { draft, runs: fields.has("run") };
}
