// What the page, its workers and the Rust module say to each other. See `../../src/lib.rs`.

export type Locale = "en" | "es";

/** The fixed facts about a language. */
export interface Language {
  name: string;
  title: string;
  summary: Record<Locale, string>;
  extensions: [string, ...string[]];
  prompt: string;
  rules: { name: string; help: Record<Locale, string> }[];
  takesLines: boolean;
  has: Record<"replay" | "derivation" | "seed" | "python2" | "lines", boolean>;
}

/** The options of the command that the playground has, under their long names. */
export interface Options {
  stage?: "tokens" | "ast" | "parse-tree" | "check";
  strict?: boolean;
  lines?: boolean;
  python2?: boolean;
  seed?: string;
  "max-steps"?: string;
  rules?: string[];
}

export interface Program {
  language: string;
  name: string;
  source: string;
  input: string;
  locale: Locale;
  options: Options;
}

/** Offsets in bytes of UTF-8. */
export type ByteSpan = [start: number, end: number];

export interface Listing<Row> {
  rows: Row[];
  /** Whether the stage met no error. */
  isWhole: boolean;
  /** Whether there were too many rows to send. */
  isCut: boolean;
}

export type TokenRow = [...ByteSpan, name: string];
export type NodeRow = [...ByteSpan, depth: number, field: string | null, label: string];
export interface SymbolRow {
  name: ByteSpan;
  type: string;
  visible: ByteSpan;
  uses: ByteSpan[];
}

export interface Explanation {
  title: string;
  rule: string;
  examples: { wrong: string; repaired: string; input: string; options: string }[];
}

/** What the browser can run out of. */
export type Exhausted = "stack" | "memory";

/** Each request to the module, with its parameters and its answer. */
export interface Requests {
  catalogue: [object, Language[]];
  explain: [{ code: string; language: string; locale: Locale }, Explanation];
  decode: [{ bytes: string; locale: Locale }, string];
  encode: [{ text: string; original: string }, string | null];
  startServer: [object, null];
  tellServer: [{ message: object }, string];
  tokens: [{ program: Program }, Listing<TokenRow>];
  tree: [{ program: Program; derivation: boolean }, Listing<NodeRow>];
  symbols: [{ program: Program }, Listing<SymbolRow>];
  replay: [{ program: Program }, string | null];
  startRun: [{ program: Program }, number];
  takePart: [{ index: number; exhausted: Exhausted | undefined }, null];
  endProgram: [object, boolean];
  takeEntry: [{ entry: string; exhausted: Exhausted | undefined }, null];
}
export type Ask = keyof Requests;
export type Question<Name extends Ask> = Requests[Name][0];
export type Answer<Name extends Ask> = Requests[Name][1];

/** A request that got no answer. After a crash, its module cannot be used again. */
export class Failure extends Error {
  constructor(
    readonly reason: "refusal" | "crash" | "cancelled" | Exhausted,
    message = "",
  ) {
    super(message);
  }

  static of(error: unknown): Failure {
    return error instanceof Failure ? error : new Failure("crash", String(error));
  }
}

/** Something that happens during a run. */
export type RunEvent =
  | { kind: "text"; text: string }
  | { kind: "picture"; svg: string; file?: string; text?: string }
  | { kind: "report"; text: string; code: string; isError: boolean; line: number; column: number }
  | { kind: "hiddenReports"; count: number }
  | { kind: "programStart"; parts: number }
  | { kind: "programEnd"; succeeded: boolean }
  | { kind: "entry"; text: string };

/**
 * All that is needed to bring a new module to the state of a run. The steps of a run are the
 * parts of its program, the end of the program, and then the entries.
 */
export interface Journal {
  program: Program;
  /** How many parts are to be taken, once that is known. Stop lowers it. */
  parts?: number;
  entries: string[];
  /** How many steps are complete. A new module repeats them in silence. */
  done: number;
  /** The steps that the browser had no room for. */
  exhausted: Map<number, Exhausted>;
  /** What the clock said during each complete step that read it. */
  clock: Map<number, number[]>;
}

/** What a run has done since its last message. */
export interface Progress {
  events: RunEvent[];
  done: number;
  clock: Map<number, number[]>;
  isRestoring: boolean;
  failure?: { step: number; reason: Failure["reason"]; message: string };
}

export type ToWorker =
  { compiled: WebAssembly.Module } | { ask: Ask; question: object } | { journal: Journal };

export type Reply = { value: unknown } | { reason: Failure["reason"]; message: string };
