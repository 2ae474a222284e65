// Hover and completion, as extensions of the editor.

import {
  autocompletion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import type { Extension } from "@codemirror/state";
import { hoverTooltip } from "@codemirror/view";

import type { Analysis } from "./analysis.ts";
import { html } from "./dom.ts";
import { prose } from "./labels.ts";

const WORD = /[\p{L}_][\p{L}\p{N}_]*/u;
/** The editor's names for the protocol's kinds of completion. */
const KINDS: Record<number, string> = { 3: "function", 6: "variable", 14: "keyword" };

export function assistance(analysis: Analysis): Extension {
  const hover = hoverTooltip(async (view, offset) => {
    const found = await analysis.hover(view.state.doc, offset);
    if (!found) return null;
    const dom = html(
      "div",
      "hover",
      html("code", "", found.code),
      html("p", "", ...prose(found.help)),
    );
    return { pos: found.from, end: found.to, above: true, create: () => ({ dom }) };
  });
  return [
    hover,
    autocompletion({ override: [(context) => complete(analysis, context)], icons: false }),
  ];
}

async function complete(
  analysis: Analysis,
  context: CompletionContext,
): Promise<CompletionResult | null> {
  const word = context.matchBefore(WORD);
  if (!word && !context.explicit) return null;
  const items = await analysis.complete(context.state.doc, context.pos);
  const typed = word?.text ?? "";
  // Enter takes a completion. After a whole word, it must start a new line instead.
  if (!context.explicit && items.some((item) => item.label === typed)) return null;
  const options = [];
  for (const { label, kind, detail, documentation } of items) {
    if (!label.startsWith(typed)) continue;
    options.push({
      label,
      type: KINDS[kind],
      detail: detail === label ? undefined : detail,
      info: documentation ? () => html("div", "", ...prose(documentation)) : undefined,
    });
  }
  return { from: word?.from ?? context.pos, options };
}
