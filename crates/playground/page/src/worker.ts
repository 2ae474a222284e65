// Where a worker starts. It is sent the compiled module, and then either requests or a run.

import { Module } from "./module.ts";
import { type Ask, Failure, type Reply, type ToWorker } from "./protocol.ts";
import { Steps } from "./steps.ts";

let compiled: WebAssembly.Module;
let module: Module | undefined;
let steps: Steps | undefined;

addEventListener("message", ({ data }: MessageEvent<ToWorker>) => {
  if ("compiled" in data) {
    compiled = data.compiled;
  } else if ("journal" in data) {
    steps ??= new Steps(compiled, (progress) => postMessage(progress));
    void steps.catchUp(data.journal);
  } else {
    void reply(data.ask, data.question).then((answer) => postMessage(answer));
  }
});

async function reply(ask: Ask, question: object): Promise<Reply> {
  try {
    module ??= new Module(compiled);
    return { value: module.ask(ask, question) };
  } catch (error) {
    const { reason, message } = (await module?.diagnose(error)) ?? Failure.of(error);
    if (reason !== "refusal") module = undefined;
    return { reason, message };
  }
}
