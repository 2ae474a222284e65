// Starts workers. All the work of the languages is done in them, so the page never waits.

import { bytesOf } from "./bytes.ts";
import { byId } from "./dom.ts";
import { embedded } from "./embedded.ts";
import {
  type Answer,
  type Ask,
  Failure,
  type Question,
  type Reply,
  type ToWorker,
} from "./protocol.ts";

const script = URL.createObjectURL(new Blob([embedded.worker], { type: "text/javascript" }));

/** The module is in the page compressed with gzip, and then written in base 64. */
async function compile(): Promise<WebAssembly.Module> {
  // The editor is drawn first.
  await new Promise((resolve) => setTimeout(resolve));
  const compressed = new Blob([bytesOf(atob(byId("module").textContent))]);
  const bytes = compressed.stream().pipeThrough(new DecompressionStream("gzip"));
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}

export const compiled = compile();

/** A worker that takes messages at once, even while the module is still being compiled. */
export class Thread {
  readonly #worker = new Worker(script);

  constructor(receive: (data: unknown) => void, fail: (failure: Failure) => void) {
    this.#worker.onmessage = ({ data }) => receive(data);
    this.#worker.onerror = (event) => {
      event.preventDefault();
      fail(new Failure("crash", event.message));
    };
    compiled.then(
      (module) => this.#worker.postMessage({ compiled: module } satisfies ToWorker),
      (error: unknown) => fail(Failure.of(error)),
    );
  }

  send(message: ToWorker) {
    compiled.then(
      () => this.#worker.postMessage(message),
      () => undefined,
    );
  }

  end() {
    this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker.terminate();
  }
}

/** Puts requests to a module of its own, which answers them in order. */
export class Asker {
  #thread: Thread | undefined;
  #waiting: { resolve(value: unknown): void; reject(failure: Failure): void }[] = [];

  /** It is rejected with a `Failure`. */
  ask<Name extends Ask>(ask: Name, question: Question<Name>): Promise<Answer<Name>> {
    this.#thread ??= new Thread(
      (data) => this.#receive(data as Reply),
      (failure) => this.cancel(failure),
    );
    this.#thread.send({ ask, question });
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  /** Gives up any requests that are still unanswered. */
  cancel(failure = new Failure("cancelled")) {
    if (this.#waiting.length === 0) return;
    this.#thread?.end();
    this.#thread = undefined;
    for (const request of this.#waiting.splice(0)) request.reject(failure);
  }

  #receive(reply: Reply) {
    const request = this.#waiting.shift();
    if ("value" in reply) request?.resolve(reply.value);
    else request?.reject(new Failure(reply.reason, reply.message));
  }
}
