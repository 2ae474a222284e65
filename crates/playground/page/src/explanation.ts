// The dialog that says what `langs explain` says about an error.

import { byId, html, notify } from "./dom.ts";
import { describeFailure, locale, prose, say } from "./labels.ts";
import { Failure, type Language } from "./protocol.ts";
import { Asker } from "./workers.ts";

const asker = new Asker();

export async function explain(code: string, language: Language) {
  try {
    const { title, rule, examples } = await asker.ask("explain", {
      code,
      language: language.name,
      locale,
    });
    byId("explanation-title").textContent = `${code}: ${title}`;
    const body = byId("explanation-body");
    body.replaceChildren(html("p", "", ...prose(rule)));
    for (const { wrong, repaired, input, options } of examples) {
      let heading = say("wrong");
      if (options) heading += say("withOptions", options);
      if (input) heading += say("withInput", JSON.stringify(input));
      body.append(
        html("h3", "", heading),
        html("pre", "wrong", wrong.trimEnd()),
        html("h3", "", say("repaired")),
        html("pre", "repaired", repaired.trimEnd()),
      );
    }
    byId("explanation", HTMLDialogElement).showModal();
  } catch (error) {
    notify(describeFailure(Failure.of(error)));
  }
}
