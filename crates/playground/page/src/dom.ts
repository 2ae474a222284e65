// Small aids to building the page. Text only ever enters it as text nodes.

export function byId(id: string): HTMLElement;
export function byId<Kind extends HTMLElement>(id: string, kind: new () => Kind): Kind;
export function byId(id: string, kind: new () => HTMLElement = HTMLElement): HTMLElement {
  const element = document.getElementById(id);
  if (!(element instanceof kind)) throw new Error(`the page has no #${id}`);
  return element;
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  if (className) element.className = className;
  element.append(...children);
  return element;
}

export function button(className: string, text: string, action: () => void): HTMLButtonElement {
  const element = html("button", className, text);
  element.type = "button";
  element.onclick = action;
  return element;
}

/** Offers a file to be saved. */
export function download(name: string, contents: BlobPart) {
  const link = html("a", "");
  link.download = name;
  link.href = URL.createObjectURL(new Blob([contents], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

/** The start of a text that may be too long to show. */
export function shortened(text: string, length: number): string {
  return text.length > length ? `${text.slice(0, length).toWellFormed()}…` : text;
}

/** Shows a message above the editor, until it is closed or another replaces it. */
export function notify(message: string) {
  byId("notice-text").textContent = message;
  byId("notice").hidden = message === "";
}
