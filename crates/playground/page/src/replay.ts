// Shows the page that `langs --record` writes, in a frame. The editor stands in for its listing.

import type { Stretch } from "./analysis.ts";
import { byId, html } from "./dom.ts";
import { embedded } from "./embedded.ts";
import { say } from "./labels.ts";
import type { Subject } from "./stages.ts";

export function showReplay(page: string, subject: Subject, mark: (stretch: Stretch) => void) {
  const frame = html("iframe", "");
  frame.title = say("replay");
  frame.style.visibility = "hidden";
  frame.srcdoc = page;
  frame.onload = () => {
    const inner = frame.contentWindow;
    if (!inner) return;
    inner.document.head.append(html("style", "", embedded.replayStyle));
    matchReplayTheme();
    inner.addEventListener("step", (event) => {
      const { start, end } = (event as CustomEvent<{ start: number; end: number }>).detail;
      mark(subject.stretch([start, end]));
    });
    frame.style.visibility = "";
    // The player draws itself again whenever its size changes.
    inner.dispatchEvent(new Event("resize"));
  };
  byId("replay-frame").replaceChildren(frame);
}

export function hideReplay() {
  byId("replay-frame").replaceChildren();
}

export function matchReplayTheme() {
  const inner = byId("replay-frame").querySelector("iframe")?.contentDocument;
  if (inner) inner.documentElement.className = document.documentElement.className;
}
