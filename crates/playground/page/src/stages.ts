// Makes the rows of the views Tokens, Tree and Symbols from what the module answers.

import { Text } from "@codemirror/state";

import type { Stretch } from "./analysis.ts";
import { indexer } from "./bytes.ts";
import { html, shortened } from "./dom.ts";
import { say } from "./labels.ts";
import type { ByteSpan, NodeRow, SymbolRow, TokenRow } from "./protocol.ts";
import type { Row } from "./rows.ts";

/** So many uses of one name are marked. */
const USES_MARKED = 1000;

/** The source that an answer is about. */
export class Subject {
  readonly #text: Text;
  readonly #indexOf: (offset: number) => number;

  constructor(source: string) {
    this.#text = Text.of(source.split("\n"));
    this.#indexOf = indexer(source);
  }

  stretch([start, end]: ByteSpan): Stretch {
    return { from: this.#indexOf(start), to: this.#indexOf(end) };
  }

  slice({ from, to }: Stretch): string {
    return shortened(this.#text.sliceString(from, to), 80);
  }

  line(offset: number): number {
    return this.#text.lineAt(offset).number;
  }

  place(offset: number): string {
    const line = this.#text.lineAt(offset);
    return `${line.number}:${Array.from(line.text.slice(0, offset - line.from)).length + 1}`;
  }
}

export function tokenRows(tokens: TokenRow[], subject: Subject): Row[] {
  return tokens.map(([start, end, name]) => {
    const stretch = subject.stretch([start, end]);
    const cells = () => [
      html("span", "position", subject.place(stretch.from)),
      html("span", "token-name", name),
      html("span", "lexeme", subject.slice(stretch)),
    ];
    return { stretches: [stretch], depth: 0, cells };
  });
}

export function nodeRows(nodes: NodeRow[], subject: Subject): Row[] {
  return nodes.map(([start, end, depth, field, label], index) => {
    const isLeaf = (nodes[index + 1]?.[2] ?? 0) <= depth;
    const cells = () => [
      field === null ? "" : html("span", "field", `${field}:`),
      html("span", isLeaf ? "lexeme" : "node", shortened(label, 200)),
    ];
    return { stretches: [subject.stretch([start, end])], depth, cells };
  });
}

/** Names that stop being visible at the same place are in the same scope. */
export function symbolRows(symbols: SymbolRow[], subject: Subject): Row[] {
  const rows: Row[] = [];
  for (const scope of scopesOf(symbols)) {
    const extent = subject.stretch([scope.start, scope.end]);
    const [first, last] = [
      subject.line(extent.from),
      subject.line(Math.max(extent.from, extent.to - 1)),
    ];
    const lines = () => (first === last ? say("onLine", first) : say("onLines", first, last));
    rows.push({
      stretches: [extent],
      depth: scope.depth,
      cells: () => [
        html("span", "node", say("scope", scope.depth)),
        html("span", "field", lines()),
      ],
    });
    for (const symbol of scope.symbols) rows.push(symbolRow(symbol, scope.depth + 1, subject));
  }
  return rows;
}

function symbolRow({ name, type, uses }: SymbolRow, depth: number, subject: Subject): Row {
  const declaration = subject.stretch(name);
  const cells = () => [
    html("span", "name", subject.slice(declaration)),
    html("span", "type", type),
    html(
      "span",
      "field",
      `${say("onLine", subject.line(declaration.from))} · ${uses.length === 1 ? say("oneUse") : say("uses", uses.length)}`,
    ),
  ];
  return {
    stretches: [declaration, ...uses.slice(0, USES_MARKED).map((use) => subject.stretch(use))],
    depth,
    cells,
  };
}

interface Scope {
  start: number;
  end: number;
  depth: number;
  symbols: SymbolRow[];
}

/** The scopes that declare something, each before those that it contains. */
function scopesOf(symbols: SymbolRow[]): Scope[] {
  const scopes: Scope[] = [];
  const open: Scope[] = [];
  for (const symbol of symbols) {
    const [[declaredAt], [start, end]] = [symbol.name, symbol.visible];
    while ((open.at(-1)?.end ?? Infinity) <= declaredAt) open.pop();
    // The name in a declaration that failed is visible nowhere, and so is in no table.
    if (end <= declaredAt) continue;
    let scope = open.at(-1);
    if (scope?.end !== end) {
      scope = { start: Math.min(start, declaredAt), end, depth: open.length, symbols: [] };
      scopes.push(scope);
      open.push(scope);
    }
    scope.symbols.push(symbol);
  }
  return scopes;
}
