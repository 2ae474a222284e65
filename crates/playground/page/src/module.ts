// One instance of the Rust module. `../../src/boundary.rs` is the other side.

import { type Answer, type Ask, Failure, type Question, type RunEvent } from "./protocol.ts";

/** What a run reaches outside the module. */
export interface Surroundings {
  /** The bytes are valid only during the call. */
  output(bytes: Uint8Array): void;
  event(event: RunEvent): void;
  heartbeat(): void;
  now(): number;
}

interface Exports {
  memory: WebAssembly.Memory;
  langs_make_room(length: number): number;
  langs_answer(): void;
  langs_on_stack: Call;
}

type Call = (...numbers: number[]) => unknown;

/**
 * Makes a function of the module run on a call stack of its own. Not every browser has this. It
 * is meant for functions that wait, and one that does not has ended by the time that it returns.
 */
const { promising } = WebAssembly as {
  promising?: (call: Call) => (...numbers: number[]) => Promise<unknown>;
};

const decoder = new TextDecoder();

export class Module {
  readonly #exports: Exports;
  #answer: { value?: unknown; refusal?: string } = {};
  #panic = "";
  /** A call on a new stack does not throw its error. These give it a moment later. */
  #latestCall: Promise<unknown> | undefined;
  #failedCall: Promise<unknown> | undefined;

  constructor(compiled: WebAssembly.Module, surroundings?: Surroundings) {
    const page = {
      page_output: (at: number, length: number) => surroundings?.output(this.#bytes(at, length)),
      page_event: (at: number, length: number) => {
        surroundings?.event(JSON.parse(this.#text(at, length)) as RunEvent);
      },
      page_answer: (at: number, length: number) => {
        this.#answer = JSON.parse(this.#text(at, length)) as object;
      },
      page_panic: (at: number, length: number) => (this.#panic = this.#text(at, length)),
      page_has_new_stacks: () => promising !== undefined,
      page_on_new_stack: (...numbers: number[]) => {
        const call = promising?.(this.#exports.langs_on_stack)(...numbers);
        this.#latestCall = call?.catch((error: unknown) => error);
      },
      page_give_up: () => {
        this.#failedCall ??= this.#latestCall;
        throw new Error("a call on a new stack has failed");
      },
      page_heartbeat: () => surroundings?.heartbeat(),
      page_now: () => surroundings?.now() ?? 0,
    };
    const imports: WebAssembly.Imports = { page };
    // `plotters` could measure text through the browser, and so imports functions that an SVG
    // drawing never calls.
    for (const { module, name } of WebAssembly.Module.imports(compiled)) {
      (imports[module] ??= {})[name] ??= () => {
        throw new Error(`the page has no function ${name}`);
      };
    }
    this.#exports = new WebAssembly.Instance(compiled, imports).exports as unknown as Exports;
  }

  /** If there is no answer, it throws an error that `diagnose` can explain. */
  ask<Name extends Ask>(ask: Name, question: Question<Name>): Answer<Name> {
    const json = JSON.stringify({ ask, ...question }, (_, value: unknown) =>
      typeof value === "string" ? value.toWellFormed() : value,
    );
    const request = new TextEncoder().encode(json);
    this.#bytes(this.#exports.langs_make_room(request.length), request.length).set(request);
    this.#exports.langs_answer();
    if (this.#answer.refusal !== undefined) throw new Failure("refusal", this.#answer.refusal);
    return this.#answer.value as Answer<Name>;
  }

  async diagnose(thrown: unknown): Promise<Failure> {
    if (thrown instanceof Failure) return thrown;
    const error = (await this.#failedCall) ?? thrown;
    if (this.#panic) return new Failure("crash", this.#panic);
    // Browsers do not agree on the type of this error, but their words are much alike.
    if (/stack|recursion/i.test(String(error))) return new Failure("stack");
    // Rust aborts with no panic only when an allocation fails.
    if (/unreachable/i.test(String(error))) return new Failure("memory");
    return new Failure("crash", String(error));
  }

  /** An address from 2 GiB on arrives as a negative number. */
  #bytes(at: number, length: number): Uint8Array {
    return new Uint8Array(this.#exports.memory.buffer, at >>> 0, length >>> 0);
  }

  #text(at: number, length: number): string {
    return decoder.decode(this.#bytes(at, length));
  }
}
