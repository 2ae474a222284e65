// Where the page starts: ties the buttons and the keys to the playground.

import { byId, notify } from "./dom.ts";
import { embedded } from "./embedded.ts";
import { saveFile } from "./files.ts";
import { locale, say, setLocale } from "./labels.ts";
import { editOptions } from "./options.ts";
import { Playground } from "./playground.ts";
import { matchReplayTheme } from "./replay.ts";
import { share } from "./share.ts";
import { read, write } from "./storage.ts";
import { compiled } from "./workers.ts";

const root = document.documentElement;
root.className = read("theme") ?? "";
setLocale(/^es\b/i.test(read("locale") ?? navigator.language) ? "es" : "en");
compiled.catch((error: unknown) => notify(say("cannotStart", String(error))));

const playground = new Playground();
const filePicker = byId("file", HTMLInputElement);

function switchLocale() {
  setLocale(locale === "en" ? "es" : "en");
  write("locale", locale);
  playground.reword();
}

function switchTheme() {
  const isDark = root.className
    ? root.className === "dark"
    : matchMedia("(prefers-color-scheme: dark)").matches;
  root.className = isDark ? "light" : "dark";
  write("theme", root.className);
  matchReplayTheme();
}

function run() {
  playground.run();
  // On a phone the output is below the editor.
  byId("stages").scrollIntoView({ block: "nearest" });
}

function showHelp() {
  byId("licences").textContent = embedded.licences;
  byId("help-dialog", HTMLDialogElement).showModal();
}

/** What each button does, by its id. */
const actions = {
  run,
  stop: () => playground.output.stop(),
  format: () => void playground.editor.format(),
  options: () => {
    editOptions(playground.draft.options, playground.draft.language, (options) =>
      playground.change({ options }),
    );
  },
  open: () => filePicker.click(),
  save: () => void saveFile(playground.draft),
  share: () => share(playground.draft),
  delete: () => playground.deleteDraft(),
  locale: switchLocale,
  theme: switchTheme,
  help: showHelp,
  "close-notice": () => notify(""),
};
for (const [id, action] of Object.entries(actions)) byId(id).onclick = action;

function actionOfKey({ key, code, ctrlKey, metaKey, altKey, shiftKey }: KeyboardEvent) {
  if (altKey && shiftKey && code === "KeyF") return actions.format;
  if (key === "Escape") return actions.stop;
  // On Windows, AltGr is reported as Ctrl and Alt.
  if ((!ctrlKey && !metaKey) || altKey) return undefined;
  return { Enter: actions.run, s: actions.save, o: actions.open }[key];
}

addEventListener("keydown", (event) => {
  const action = actionOfKey(event);
  if (!action || event.defaultPrevented || document.querySelector("dialog[open]")) return;
  event.preventDefault();
  action();
});
filePicker.onchange = () => {
  const file = filePicker.files?.[0];
  if (file) void playground.openFile(file);
  filePicker.value = "";
};
// A dropped file is opened. The browser would leave the page to show it.
for (const type of ["dragover", "drop"] as const) {
  addEventListener(
    type,
    (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      const file = event.dataTransfer.files[0];
      if (file && type === "drop") void playground.openFile(file);
    },
    { capture: true },
  );
}
addEventListener("hashchange", () => playground.followAddress());
addEventListener("storage", () => playground.listDrafts());
addEventListener("beforeunload", (event) => {
  if (playground.drafts.hasUnstored) event.preventDefault();
});

playground.followAddress();
// On a phone the focus would bring up a keyboard over half of the page.
if (matchMedia("(pointer: fine)").matches) playground.editor.focus();
