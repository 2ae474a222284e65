// The live prompt of the languages that take a line at a time.

import { byId } from "./dom.ts";
import { say } from "./labels.ts";
import type { Language } from "./protocol.ts";

export class Prompt {
  readonly #field = byId("entry", HTMLInputElement);
  readonly #history: string[] = [];
  /** The place in the history that is shown. Just past its end is the line being typed. */
  #place = 0;
  #typed = "";

  constructor(enter: (entry: string) => void, stop: () => void) {
    const submit = (entry: string) => {
      if (entry.trim() === "") return;
      if (entry !== this.#history.at(-1)) this.#history.push(entry);
      this.#place = this.#history.length;
      enter(entry);
    };
    byId("prompt").onsubmit = (event) => {
      event.preventDefault();
      submit(this.#field.value);
      this.#field.value = "";
    };
    // The field would join pasted lines into one. As at a terminal, each whole line is entered.
    this.#field.onpaste = (event) => {
      const pasted = event.clipboardData?.getData("text") ?? "";
      if (!/[\r\n]/.test(pasted)) return;
      event.preventDefault();
      const { value, selectionStart, selectionEnd } = this.#field;
      const text = value.slice(0, selectionStart ?? 0) + pasted + value.slice(selectionEnd ?? 0);
      const lines = text.split(/\r\n?|\n/);
      this.#field.value = lines.pop() ?? "";
      for (const line of lines) submit(line);
    };
    this.#field.onkeydown = (event) => {
      const hasSelection = this.#field.selectionStart !== this.#field.selectionEnd;
      if (event.key === "ArrowUp") this.#recall(-1);
      else if (event.key === "ArrowDown") this.#recall(1);
      else if (event.key === "c" && event.ctrlKey && !hasSelection) stop();
      else return;
      event.preventDefault();
    };
  }

  show(language: Language) {
    byId("prompt").hidden = !language.takesLines;
    byId("prompt-sign").textContent = language.prompt;
    this.#field.placeholder = say("promptHint");
  }

  #recall(change: number) {
    const place = this.#place + change;
    if (place < 0 || place > this.#history.length) return;
    if (this.#place === this.#history.length) this.#typed = this.#field.value;
    this.#place = place;
    this.#field.value = this.#history[place] ?? this.#typed;
  }
}
