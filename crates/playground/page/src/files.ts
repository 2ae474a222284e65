// Open and Save. The module decodes and encodes, as the command does.

import { binaryOf, bytesOf } from "./bytes.ts";
import { download, notify } from "./dom.ts";
import type { Draft } from "./draft.ts";
import { languageOfFile } from "./embedded.ts";
import { describeFailure, locale, say } from "./labels.ts";
import { Failure, type Language } from "./protocol.ts";
import { Asker } from "./workers.ts";

/** The command takes 16 MiB of text, which is twice as much in UTF-16. */
const LARGEST_FILE = 32 << 20;

const asker = new Asker();

/** A file whose extension names no language is taken to be in `fallback`. */
export async function readFile(file: File, fallback: Language): Promise<Draft | undefined> {
  try {
    if (file.size > LARGEST_FILE) throw new Failure("refusal", say("fileTooLarge"));
    const bytes = binaryOf(new Uint8Array(await file.arrayBuffer()));
    const source = await asker.ask("decode", { bytes, locale });
    const isPlain = bytes === binaryOf(new TextEncoder().encode(source));
    const language = languageOfFile(file.name) ?? fallback;
    return {
      language,
      name: file.name,
      source,
      input: "",
      options: "",
      original: isPlain ? undefined : bytes,
    };
  } catch (error) {
    notify(say("cannotOpen", file.name, describeFailure(Failure.of(error))));
    return undefined;
  }
}

/** Saves in the encoding and with the line ends of the file that was opened, or else in UTF-8. */
export async function saveFile({ name, source, original }: Draft) {
  if (original === undefined) {
    download(name, source);
    return;
  }
  const bytes = await asker.ask("encode", { text: source, original }).catch(() => null);
  if (bytes === null) notify(say("savedAsUtf8", name));
  download(name, bytes === null ? source : bytesOf(bytes));
}
