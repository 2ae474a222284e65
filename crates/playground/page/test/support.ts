// Opens the built page in Chromium, from `file://`, as a user would.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { after, test } from "node:test";

import type { BrowserContextOptions, Page } from "playwright-core";

import { ADDRESS, launchChromium, ROOT } from "../tools/browser.ts";

export { ADDRESS, PAGE_FILE, ROOT } from "../tools/browser.ts";

const LANGS = process.env.LANGS ?? join(ROOT, "target/debug/langs");
/** How long anything is waited for. It is no measure of speed. */
const LONGEST_WAIT = 120_000;

const browser = await launchChromium();
after(() => browser.close());

/** A test with a browser profile of its own. No page may throw, log an error or make a request. */
export function pageTest(
  name: string,
  body: (page: Page) => Promise<void>,
  options: BrowserContextOptions = {},
) {
  test(name, async () => {
    const context = await browser.newContext({ locale: "en-US", ...options });
    context.setDefaultTimeout(LONGEST_WAIT);
    const faults: string[] = [];
    context.on("weberror", (error) => faults.push(String(error.error())));
    context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    context.on("request", (request) => {
      const url = request.url();
      if (!url.startsWith(ADDRESS) && !/^(blob|data):/.test(url)) faults.push(url);
    });
    try {
      await body(await context.newPage());
      assert.deepEqual(faults, []);
    } finally {
      await context.close();
    }
  });
}

export function link(lang: string, src: string, more: Record<string, string> = {}): string {
  const fields = Object.entries({ lang, src, ...more });
  return `${ADDRESS}#${fields.map(([key, value]) => `${key}=${encodeURIComponent(value)}`).join("&")}`;
}

/** Goes to an address, and waits until the page has followed it. */
export async function visit(page: Page, address: string) {
  if (!page.url().startsWith(ADDRESS) || !address.includes("#") || page.url() === address) {
    await page.goto("about:blank");
    await page.goto(address);
    return;
  }
  await page.evaluate(
    (to) =>
      new Promise((resolve) => {
        addEventListener("hashchange", () => resolve(null), { once: true });
        location.href = to;
      }),
    address,
  );
}

export async function untilIdle(page: Page) {
  await page.locator("#stop:disabled").waitFor();
}

/** Runs a program from a link, and gives its output. */
export async function run(page: Page, lang: string, src: string, more = {}): Promise<string> {
  await visit(page, `${link(lang, src, more)}&run`);
  await untilIdle(page);
  return textOf(page, "#output");
}

export async function enter(page: Page, entry: string) {
  await page.fill("#entry", entry);
  await page.press("#entry", "Enter");
}

export async function textOf(page: Page, selector: string): Promise<string> {
  return (await page.locator(selector).allTextContents()).join("");
}

export async function untilText(page: Page, selector: string, hasText: string | RegExp) {
  await page.locator(selector, { hasText }).first().waitFor();
}

/** The text in the editor, if it is short enough to be drawn whole. */
export async function source(page: Page): Promise<string> {
  return (await page.locator(".cm-line").allTextContents()).join("\n");
}

export async function replaceSource(page: Page, text: string) {
  await page.focus(".cm-content");
  await page.keyboard.press("Control+a");
  await page.keyboard.press("Delete");
  await page.keyboard.insertText(text);
  // The editor takes in typed text a moment after the browser has shown it.
  await untilText(page, "#cursor", /^(?!1:1$)/);
  await page.waitForURL((url) => url.hash === "");
}

/** What the command prints, and the codes of its reports. */
export function command(words: string[], input: string | Buffer = "") {
  const options = ["--locale", "en", "--error-format", "json"];
  const { stdout, stderr, error } = spawnSync(LANGS, [...words, ...options], {
    input,
    encoding: "utf8",
    maxBuffer: 1 << 26,
  });
  if (error && stdout === null) throw error;
  return {
    output: stdout,
    codes: [...stderr.matchAll(/"code":"(\w+)"/g)].map((match) => match[1]),
  };
}

export async function reportCodes(page: Page): Promise<string[]> {
  const buttons = await page.locator(".report .actions button:last-child").allTextContents();
  return buttons.map((text) => text.replace("Explain ", ""));
}
