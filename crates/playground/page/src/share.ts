// The dialog that gives a link to the open program.

import { byId } from "./dom.ts";
import type { Draft } from "./draft.ts";
import { say } from "./labels.ts";
import { writeLink } from "./link.ts";

/** Chromium opens no address longer than this. */
const LONGEST_LINK = 2 << 20;

export function share(draft: Draft) {
  const field = byId("link", HTMLInputElement);
  const runs = byId("link-runs", HTMLInputElement);
  const status = byId("link-status");
  const copy = async () => {
    const link = location.href.replace(/#.*/s, "") + writeLink(draft, runs.checked);
    field.value = link.length > LONGEST_LINK ? "" : link;
    if (field.value === "") {
      status.textContent = say("linkTooLong");
      return;
    }
    try {
      await navigator.clipboard.writeText(link);
      status.textContent = say("copied");
    } catch {
      status.textContent = say("copyByHand");
    }
  };
  status.textContent = "";
  runs.onchange = byId("copy").onclick = copy;
  byId("link-is-local").hidden = location.protocol !== "file:";
  byId("share-dialog", HTMLDialogElement).showModal();
  void copy();
  field.select();
}
