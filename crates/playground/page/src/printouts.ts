// The elements that stand among the text of a run: reports and plots.

import { button, download, html, shortened } from "./dom.ts";
import { prose, say } from "./labels.ts";
import type { RunEvent } from "./protocol.ts";

/** A line of the excerpt in a report, which is drawn with the characters for boxes. */
const EXCERPT_LINE = /^[\s\d]*[\u2500-\u257f]/;

/** A report in the `rich` format. Its excerpt keeps its lines, and its sentences are wrapped. */
export function report(
  { text, isError }: RunEvent & { kind: "report" },
  actions: HTMLElement[],
): HTMLElement {
  const box = html("div", isError ? "report error" : "report warning");
  for (const line of shortened(text, 10_000).split("\n")) {
    const last = box.lastElementChild;
    if (!EXCERPT_LINE.test(line)) box.append(html("p", "message", ...prose(line.trim())));
    else if (last instanceof HTMLPreElement) last.append(`\n${line}`);
    else box.append(html("pre", "", line));
  }
  box.append(html("div", "actions", ...actions));
  return box;
}

/** A plot. Its text form stays in the page unseen, for screen readers and for copying. */
export function picture({
  svg,
  file = "plot.svg",
  text = "",
}: RunEvent & { kind: "picture" }): HTMLElement {
  const image = html("img", "");
  // An SVG picture in an `img` can run no script.
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  image.alt = "";
  // Its words come from the style sheet, so that they are not part of the output's text.
  const save = button("link save-plot", "", () => download(file, svg));
  save.ariaLabel = say("saveFile", file);
  return html("span", "plot", image, html("span", "unseen", text), save);
}
