// Drafts, links and files: no work is lost, and text stays text.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";

import type { Page } from "playwright-core";

import {
  ADDRESS,
  enter,
  link,
  pageTest,
  replaceSource,
  run,
  source,
  textOf,
  untilIdle,
  untilText,
  visit,
} from "./support.ts";

const DRAFT = "execute write 12345 done";

async function open(page: Page, name: string, buffer: Buffer) {
  await page.setInputFiles("#file", { name, mimeType: "text/plain", buffer });
}

async function save(page: Page): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent("download"), page.click("#save")]);
  return readFileSync(await download.path());
}

pageTest("the draft survives a reload, and all that is opened after it", async (page) => {
  await visit(page, ADDRESS);
  await replaceSource(page, DRAFT);
  await page.fill("#input", "9");
  await page.reload();
  assert.deepEqual([await source(page), await page.inputValue("#input")], [DRAFT, "9"]);

  await run(page, "brainiac", "execute write 1 done");
  await page.goBack();
  await untilText(page, ".cm-line", DRAFT);
  await page.selectOption("#programs", "gcd.br");
  await page.getByRole("button", { name: "BOT" }).click();
  await visit(page, ADDRESS);
  assert.equal(await source(page), DRAFT);

  await open(page, "hello.br", Buffer.from("execute write 2 done"));
  await untilText(page, ".cm-line", "write 2");
  await visit(page, link("brainiac", "execute write 3 done"));
  await replaceSource(page, "execute write 4 done");
  await page.reload();
  assert.equal(await source(page), "execute write 4 done");
  await page.selectOption("#programs", "✎ hello.br");
  assert.equal(await source(page), DRAFT);

  page.once("dialog", (dialog) => void dialog.accept());
  await page.click("#delete");
  assert.deepEqual(await page.locator("[label='My drafts'] option").allTextContents(), [
    "✎ link.br",
    "✎ hello-2.br",
  ]);
});

pageTest("two tabs that edit one draft keep both versions", async (page) => {
  await visit(page, ADDRESS);
  await replaceSource(page, DRAFT);
  const other = await page.context().newPage();
  await visit(other, ADDRESS);
  await page.evaluate(() => addEventListener("storage", () => (document.body.dataset.told = "")));
  await replaceSource(other, "the second tab");
  await page.locator("body[data-told]").waitFor();
  await replaceSource(page, "the first tab");
  await untilText(page, "#notice", "Both versions are kept");
  await Promise.all([page.reload(), other.reload()]);
  assert.deepEqual([await source(page), await source(other)], ["the first tab", "the second tab"]);
});

pageTest("a full or blocked storage is announced, and the page keeps the draft", async (page) => {
  await visit(page, ADDRESS);
  await replaceSource(page, "x".repeat(6_000_000));
  await untilText(page, "#unstored:visible", "blocked or full");
  await replaceSource(page, DRAFT);
  await page.locator("#unstored").waitFor({ state: "hidden" });

  await page.addInitScript(`for (const area of ["localStorage", "sessionStorage"]) {
    Object.defineProperty(window, area, { get() { throw new Error("blocked"); } });
  }`);
  await page.reload();
  await replaceSource(page, "kept in memory");
  await untilText(page, "#unstored:visible", "blocked or full");
  await run(page, "bot", "");
  await page.getByRole("button", { name: "BRAINIAC" }).click();
  assert.equal(await source(page), "kept in memory");
});

pageTest("a damaged draft, or one of a later version, is left alone", async (page) => {
  await visit(page, ADDRESS);
  const stored = { "langs.draft.1": "{", "langs.draft.2": '{"version":2,"text":"later"}' };
  await page.evaluate((items) => void Object.assign(localStorage, items), stored);
  await page.reload();
  await replaceSource(page, DRAFT);
  const kept = await page.evaluate(
    (keys) => keys.map((key) => localStorage.getItem(key)),
    Object.keys(stored),
  );
  assert.deepEqual(kept, Object.values(stored));
});

pageTest(
  "Share makes a link that brings back the program, its input and its options",
  async (page) => {
    const program = "$$ ñ & # = 100% (🤖)\ndeclare n :: integer execute read n; write n + 1 done";
    await visit(page, ADDRESS);
    await replaceSource(page, program);
    await page.fill("#input", "41\n");
    await page.click("#options");
    await page.getByLabel("--strict").check();
    await page.keyboard.press("Escape");
    await page.click("#share");
    const address = await page.inputValue("#link");
    assert.match(address, /#lang=brainiac&src=[\w%.-]+&input=41%0A&options=--strict&run$/);

    const other = await page.context().newPage();
    await visit(other, address);
    await untilIdle(other);
    assert.deepEqual([await source(other), await textOf(other, "#output")], [program, "42\n"]);
  },
);

pageTest(
  "a link takes the command's names for a language, and a bad one says what is wrong",
  async (page) => {
    for (const name of ["Stókhos", "STOKHOS"])
      assert.equal(await run(page, name, "1"), "OK: 1 ==> 1\n");
    await visit(page, `${ADDRESS}#lang=stokhos&src=1+2`);
    assert.deepEqual([await source(page), await textOf(page, "#status")], ["1+2", "Not run yet"]);

    await replaceSource(page, DRAFT);
    const faults = {
      "lang=cobol&src=1": "no language “cobol”",
      "src=1": "no “lang=”",
      "lang=bot": "no “src=”",
      "lang=bot&src=%E2%82": "“src” is cut short",
      "lang=bot&src=1&options=--seed%201": "no option “--seed 1” for BOT",
    };
    for (const [fields, message] of Object.entries(faults)) {
      await visit(page, `${ADDRESS}#${fields}&run`);
      await untilText(page, "#notice", message);
      assert.equal(await source(page), DRAFT);
    }
  },
);

pageTest("a file is saved in the encoding and with the line ends that it had", async (page) => {
  const text = "// año\r\nescribe 1\r\n";
  const encodings = [
    (plain: string) => Buffer.from(plain),
    (plain: string) => Buffer.from(`\uFEFF${plain}`),
    (plain: string) => Buffer.from(`\uFEFF${plain}`, "utf16le"),
    (plain: string) => Buffer.from(`\uFEFF${plain}`, "utf16le").swap16(),
    (plain: string) => Buffer.from(plain, "latin1"),
  ];
  await visit(page, ADDRESS);
  for (const [index, encode] of encodings.entries()) {
    await open(page, `file${index}.poli`, encode(text));
    await untilText(page, "#programs", `file${index}.poli`);
    assert.equal(await source(page), "// año\nescribe 1\n");
    await replaceSource(page, "// añejo\nescribe 2\n\n");
    await page.reload();
    assert.deepEqual(await save(page), encode("// añejo\r\nescribe 2\r\n\r\n"));
  }
  await replaceSource(page, "// 🤖");
  assert.deepEqual(await save(page), Buffer.from("// 🤖"));
  await untilText(page, "#notice", "saved as UTF-8");

  await open(page, "essay.poli", Buffer.from("%PDF-1.7\n"));
  await untilText(page, "#notice", /Cannot open essay.poli: .*PDF/);
  assert.equal(await source(page), "// 🤖");
});

pageTest("markup in a program, an entry, a link or a file's name stays text", async (page) => {
  const markup = "</script><img/id=planted>";
  const isPlanted = async () => {
    const counts = await Promise.all(
      page.frames().map((frame) => frame.locator("#planted").count()),
    );
    return counts.some((count) => count > 0);
  };
  const input = [...markup].join("\n");
  const echo = "create char bot a on default: read. send. end end execute activate a.";
  const program = `$$ ${markup}\n${echo} ${"advance a. ".repeat(markup.length)}end`;
  assert.equal(await run(page, "bot", program, { input }), markup);
  await open(page, `${markup.slice(9)}.bot`, Buffer.from(program));
  await untilText(page, "#programs", "planted");
  await page.fill("#input", input);
  await page.click("#replay-tab");
  await page.frameLocator("iframe").locator("#finish").click();
  assert.ok(!(await isPlanted()));

  await run(page, "stokhos", markup);
  await enter(page, markup);
  await untilText(page, ".entry", markup);
  await untilText(page, "#problems li", /./);
  assert.ok(!(await isPlanted()));
  await visit(page, link(markup, ""));
  await untilText(page, "#notice", markup);
});
