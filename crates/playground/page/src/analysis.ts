// The editor's side of the Language Server Protocol. The server is that of `langs lsp`.

import type { Text } from "@codemirror/state";

import { locale } from "./labels.ts";
import { Failure, type Language } from "./protocol.ts";
import { Asker } from "./workers.ts";

/** The most characters that are analysed as one types. A longer program can still be run. */
export const ANALYSIS_LIMIT = 500_000;
/** An analysis that has lasted this many milliseconds is given up when the text changes. */
const LONGEST_WAIT = 2000;

interface Position {
  line: number;
  character: number;
}
interface Range {
  start: Position;
  end: Position;
}
interface TextEdit {
  range: Range;
  newText: string;
}
interface Diagnostic {
  range: Range;
  severity: number;
  code: string;
  message: string;
}
interface CodeAction {
  title: string;
  diagnostics: Diagnostic[];
  edit: { changes: Record<string, TextEdit[]> };
}
interface Capabilities {
  capabilities: { semanticTokensProvider: { legend: { tokenTypes: string[] } } };
}
export interface CompletionItem {
  label: string;
  kind: number;
  detail?: string;
  documentation?: string;
}

export interface Stretch {
  from: number;
  to: number;
}
export type Change = Stretch & { insert: string };
export type Colour = Stretch & { kind: string };
export interface Problem extends Stretch {
  isError: boolean;
  code: string;
  message: string;
  fix?: { title: string; changes: Change[] };
}

export interface Findings {
  text: Text;
  colours: Colour[];
  problems: Problem[];
  /** Why there are no findings. */
  obstacle?: Failure | "tooLong";
}

const textDocument = { uri: "untitled:program" };
const capabilities = {
  textDocument: {
    hover: { contentFormat: ["plaintext"] },
    semanticTokens: {},
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } } },
  },
};

export class Analysis {
  readonly #asker = new Asker();
  readonly #show: (findings: Findings) => void;
  #wanted: { text: Text; language: Language } | undefined;
  #work: Promise<void> | undefined;
  #deadline = 0;
  /** The text that the server has open. */
  #open: Text | undefined;

  constructor(show: (findings: Findings) => void) {
    this.#show = show;
  }

  /** Analyses a text soon. Of those that arrive during an analysis, only the last is taken. */
  update(text: Text, language: Language) {
    this.#wanted = { text, language };
    if (this.#work) this.#deadline ||= window.setTimeout(() => this.#asker.cancel(), LONGEST_WAIT);
    this.#work ??= this.#catchUp();
  }

  /** A line of code and any help for it, about what is at an offset. */
  async hover(
    text: Text,
    offset: number,
  ): Promise<(Stretch & { code: string; help: string }) | undefined> {
    const position = positionOf(text, offset);
    const hover = await this.#about<{ range: Range; contents: { value: string } }>(text, "hover", {
      position,
    });
    if (!hover) return undefined;
    const [code = "", ...help] = hover.contents.value.split("\n");
    return { ...stretchOf(text, hover.range), code, help: help.join(" ") };
  }

  async complete(text: Text, offset: number): Promise<CompletionItem[]> {
    const position = positionOf(text, offset);
    return (await this.#about<CompletionItem[]>(text, "completion", { position })) ?? [];
  }

  /** The text as `langs fmt` would write it, unless it does not parse. */
  async format(text: Text): Promise<string | undefined> {
    const edits = await this.#about<TextEdit[]>(text, "formatting", {});
    return edits && (edits[0]?.newText ?? text.toString());
  }

  async #about<Result>(text: Text, feature: string, params: object): Promise<Result | undefined> {
    await this.#work;
    if (this.#open !== text) return undefined;
    const answer = this.#request<Result | null>(`textDocument/${feature}`, {
      textDocument,
      ...params,
    });
    return (await answer.catch(() => undefined)) ?? undefined;
  }

  async #catchUp() {
    while (this.#wanted) {
      const { text, language } = this.#wanted;
      this.#wanted = this.#open = undefined;
      const findings = await this.#analyse(text, language).catch((error: unknown): Findings => ({
        text,
        colours: [],
        problems: [],
        obstacle: Failure.of(error),
      }));
      clearTimeout(this.#deadline);
      this.#deadline = 0;
      this.#show(findings);
    }
    this.#work = undefined;
  }

  /** Each text gets a new server, so that a change of locale or a crash needs no special care. */
  async #analyse(text: Text, language: Language): Promise<Findings> {
    if (text.length > ANALYSIS_LIMIT)
      return { text, colours: [], problems: [], obstacle: "tooLong" };
    const opened = { ...textDocument, languageId: language.name, text: text.toString() };
    const range = { start: positionOf(text, 0), end: positionOf(text, text.length) };
    const [, server, published, tokens, actions] = await Promise.all([
      this.#asker.ask("startServer", {}),
      this.#request<Capabilities>("initialize", { locale, capabilities }),
      this.#send({ method: "textDocument/didOpen", params: { textDocument: opened } }),
      this.#request<{ data: number[] }>("textDocument/semanticTokens/full", { textDocument }),
      this.#request<CodeAction[]>("textDocument/codeAction", { textDocument, range }),
    ]);
    this.#open = text;
    const { diagnostics } = published.params as { diagnostics: Diagnostic[] };
    const kinds = server.capabilities.semanticTokensProvider.legend.tokenTypes;
    return {
      text,
      colours: coloursOf(text, tokens.data, kinds),
      problems: problemsOf(text, diagnostics, actions),
    };
  }

  async #request<Result>(method: string, params: object): Promise<Result> {
    return (await this.#send({ id: 1, method, params })).result as Result;
  }

  /** Each of these messages is answered with one frame: a header, an empty line, and JSON. */
  async #send(message: object): Promise<{ result?: unknown; params?: unknown }> {
    const frame = await this.#asker.ask("tellServer", { message: { jsonrpc: "2.0", ...message } });
    return JSON.parse(frame.slice(frame.indexOf("{"))) as object;
  }
}

/** The protocol has five numbers for a token, and gives its place relative to the one before. */
function coloursOf(text: Text, data: number[], kinds: string[]): Colour[] {
  const colours: Colour[] = [];
  let [line, from] = [1, 0];
  for (let index = 0; index < data.length; index += 5) {
    const [lines = 0, columns = 0, length = 0, kind = 0] = data.slice(index, index + 4);
    line += lines;
    from = (lines > 0 ? text.line(line).from : from) + columns;
    colours.push({ from, to: from + length, kind: kinds[kind] ?? "" });
  }
  return colours;
}

function problemsOf(text: Text, diagnostics: Diagnostic[], actions: CodeAction[]): Problem[] {
  const fixes = new Map<string, Problem["fix"]>();
  for (const {
    title,
    edit,
    diagnostics: [mended],
  } of actions) {
    const edits = Object.values(edit.changes).flat();
    const changes = edits.map(({ range, newText }) => ({
      ...stretchOf(text, range),
      insert: newText,
    }));
    fixes.set(JSON.stringify(mended), { title, changes });
  }
  return diagnostics.map((diagnostic) => ({
    ...stretchOf(text, diagnostic.range),
    isError: diagnostic.severity === 1,
    code: diagnostic.code,
    message: diagnostic.message,
    fix: fixes.get(JSON.stringify(diagnostic)),
  }));
}

function positionOf(text: Text, offset: number): Position {
  const line = text.lineAt(offset);
  return { line: line.number - 1, character: offset - line.from };
}

function stretchOf(text: Text, { start, end }: Range): Stretch {
  const offset = ({ line, character }: Position) => text.line(line + 1).from + character;
  return { from: offset(start), to: offset(end) };
}
