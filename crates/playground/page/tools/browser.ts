// Where the built page is, and the browser that opens it.

import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

import { type Browser, chromium } from "playwright-core";

export const ROOT = fileURLToPath(new URL("../../../..", import.meta.url));
export const PAGE_FILE = join(ROOT, "target/playground/index.html");
export const ADDRESS = pathToFileURL(PAGE_FILE).href;

export function launchChromium(): Promise<Browser> {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const executablePath = folders.map((folder) => join(folder, "chromium")).find(existsSync);
  if (!executablePath) throw new Error("there is no `chromium` on PATH");
  return chromium.launch({ executablePath });
}
