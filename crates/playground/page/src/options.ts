// The options of a run. They are kept, and put in links, as the words of a command line.

import { byId, html, shortened } from "./dom.ts";
import { locale, prose, say } from "./labels.ts";
import type { Language, Options } from "./protocol.ts";

const STAGES: Record<string, Options["stage"]> = {
  "-l": "tokens",
  "--tokens": "tokens",
  "-s": "ast",
  "--ast": "ast",
  "-a": "parse-tree",
  "--parse-tree": "parse-tree",
  "--check": "check",
};

/** Throws an `Error` that names the first word which is not an option of this language. */
export function parseOptions(line: string, language: Language): Options {
  const options: Options = {};
  const words = line.split(/[\s=]+/).filter((word) => word !== "");
  for (let word = words.shift(); word !== undefined; word = words.shift()) {
    const stage = Object.hasOwn(STAGES, word) ? STAGES[word] : undefined;
    const value = ["--seed", "--max-steps", "--rule"].includes(word) ? (words.shift() ?? "") : "";
    if (stage && (stage !== "parse-tree" || language.has.derivation)) options.stage = stage;
    else if (word === "--strict") options.strict = true;
    else if (word === "--lines" && language.has.lines) options.lines = true;
    else if (word === "--python2" && language.has.python2) options.python2 = true;
    else if (word === "--seed" && language.has.seed && isCount(value)) options.seed = value;
    else if (word === "--max-steps" && isCount(value)) options["max-steps"] = value;
    else if (word === "--rule" && language.rules.some((rule) => rule.name === value))
      (options.rules ??= []).push(value);
    else
      throw new Error(say("badOption", shortened(`${word} ${value}`.trim(), 40), language.title));
  }
  return options;
}

function isCount(text: string): boolean {
  return /^\d{1,20}$/.test(text) && BigInt(text) < 2n ** 64n;
}

/** Fills the dialog of options. `change` gets the new command line whenever it is valid. */
export function editOptions(line: string, language: Language, change: (line: string) => void) {
  const options = parseOptions(line, language);
  const stage = html("select", "", new Option(say("stageRun"), ""));
  for (const name of ["tokens", "ast", "parse-tree", "check"] as const) {
    if (name === "parse-tree" && !language.has.derivation) continue;
    stage.append(
      new Option(`${say(`stage-${name}`)} (--${name})`, `--${name}`, false, options.stage === name),
    );
  }
  const form = byId("options-form");
  form.replaceChildren(html("label", "wide", html("span", "", say("stage")), stage));
  /** What each control adds to the command line. */
  const words = [() => stage.value];

  const addSwitch = (word: string, help: string, isOn = false) => {
    const box = Object.assign(html("input", ""), { type: "checkbox", checked: isOn });
    form.append(
      html(
        "label",
        "",
        box,
        html("span", "", html("code", "", word), html("small", "", ...prose(help))),
      ),
    );
    words.push(() => (box.checked ? word : ""));
  };
  const addNumber = (word: string, help: string, value = "") => {
    const field = Object.assign(html("input", ""), { inputMode: "numeric", value });
    form.append(
      html(
        "label",
        "wide",
        html("span", "", html("code", "", word), html("small", "", help)),
        field,
      ),
    );
    words.push(() => {
      field.ariaInvalid = String(field.value !== "" && !isCount(field.value));
      return isCount(field.value) ? `${word} ${field.value}` : "";
    });
  };
  if (language.has.seed) addNumber("--seed", say("seedHelp"), options.seed);
  addNumber("--max-steps", say("maxStepsHelp"), options["max-steps"]);
  addSwitch("--strict", say("strictHelp"), options.strict);
  if (language.has.lines) addSwitch("--lines", say("linesHelp"), options.lines);
  if (language.has.python2) addSwitch("--python2", say("python2Help"), options.python2);
  for (const { name, help } of language.rules) {
    addSwitch(`--rule ${name}`, help[locale], options.rules?.includes(name));
  }
  form.oninput = () =>
    change(
      words
        .map((word) => word())
        .filter(Boolean)
        .join(" "),
    );
  byId("options-dialog", HTMLDialogElement).showModal();
}
