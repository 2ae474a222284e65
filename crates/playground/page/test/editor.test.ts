// The editor, and the stages beside it.

import assert from "node:assert/strict";
import { readFileSync, statSync } from "node:fs";
import { join } from "node:path";

import {
  ADDRESS,
  command,
  link,
  PAGE_FILE,
  pageTest,
  replaceSource,
  ROOT,
  source,
  textOf,
  untilIdle,
  untilText,
  visit,
} from "./support.ts";

const NESTED = `declare n :: integer execute
  n := 1; $$ año 🤖
  declare n, m :: boolean execute n := true done;
  write n + 2
done
`;

pageTest("the page is one small file, with every example and the licences", async (page) => {
  assert.ok(statSync(PAGE_FILE).size < 5_000_000);
  await visit(page, ADDRESS);
  for (const title of ["BRAINIAC", "BOT", "Policalc", "Stókhos"]) {
    await page.getByRole("button", { name: title }).click();
    assert.ok((await page.locator("#programs optgroup option").count()) >= 5);
    await page.click("#run");
    await untilText(page, "#status", /^Finished$/);
    assert.notEqual(await textOf(page, "#output"), "");
  }
  await page.click("#help");
  assert.match(await textOf(page, "#licences"), /@codemirror\/view.*chumsky/s);
});

pageTest("an error appears as one types, with its explanation and its fix", async (page) => {
  await visit(page, link("brainiac", ""));
  await replaceSource(page, "$$ 🤖\ndeclare total :: integer execute total := 1; write totl done");
  await untilText(page, ".cm-lintRange-error", "totl");
  await untilText(page, ".cm-content .keyword", "declare");
  assert.equal(await textOf(page, ".cm-content .comment"), "$$ 🤖");

  await page.locator("#problems").getByText("Explain E0301").click();
  await untilText(page, "#explanation[open]", /undeclared name.*Wrong.*Repaired/s);
  await page.keyboard.press("Escape");
  await page.locator("#problems").getByText("Fix").click();
  assert.match(await source(page), /write total done$/);
  await page.locator("#problems li").waitFor({ state: "detached" });
});

pageTest("hover, completion and Format", async (page) => {
  const program = "declare total :: integer execute total:=1;write ";
  await visit(page, link("brainiac", program));
  await page.keyboard.press("Control+End");
  await page.keyboard.type("tot");
  await page.locator(".cm-tooltip-autocomplete li", { hasText: "total" }).click();
  await page.keyboard.insertText(" done");
  await page.click("#format");
  await untilText(page, ".cm-line", "total := 1;");
  const formatted = command(["fmt", "--lang", "brainiac", "-"], `${program}total done`).output;
  assert.equal(await source(page), formatted);

  await page.focus(".cm-content");
  await page.keyboard.press("Control+Home");
  await page.keyboard.press("Control+ArrowRight");
  await page.keyboard.press("Control+ArrowRight");
  await untilText(page, "#hint", "total: integer");
  await page.locator(".cm-content .keyword", { hasText: "write" }).hover();
  await untilText(page, ".hover", "write EXPRESSION");
});

pageTest("pointing at a token, a node or a name marks its text", async (page) => {
  await visit(page, link("brainiac", NESTED));
  const pointAt = async (hasText: string) => {
    await page.locator(".row", { hasText }).last().hover();
    return textOf(page, ".marked");
  };
  await page.click("#tokens-tab");
  await untilText(page, ".row", "TkDeclare");
  assert.equal(await pointAt("TkBoolean"), "boolean");

  await page.click("#tree-tab");
  await untilText(page, ".row", "ASIGNACION");
  await page.focus("#rows");
  await page.keyboard.press("End");
  assert.equal(await textOf(page, ".marked"), "2");
  assert.equal(await pointAt("ESCRITURA"), "write n + 2");

  await page.click("#symbols-tab");
  await untilText(page, ".row", "Scope");
  assert.deepEqual(await page.locator(".row").allTextContents(), [
    "Scope, level 0lines 1 to 5",
    "nintegerline 1 · 2 uses",
    "Scope, level 1line 3",
    "nbooleanline 3 · 1 use",
    "mbooleanline 3 · 0 uses",
  ]);
  assert.equal(await pointAt("integer"), "n");
  assert.equal(await page.locator(".related").count(), 2);
});

pageTest("the replay goes forwards and backwards, and marks the editor", async (page) => {
  await visit(page, link("bot", readFileSync(join(ROOT, "examples/bot/spiral.bot"), "utf8")));
  await page.click("#replay-tab");
  const replay = page.frameLocator("iframe");
  await replay.locator("#finish").click();
  assert.ok((await replay.locator("#ground .tile").count()) > 1);
  await replay.locator("#start").click();
  await replay.locator("#forward").click();
  const second = await textOf(page, ".marked");
  await replay.locator("#forward").click();
  assert.notEqual(await textOf(page, ".marked"), second);
  await replay.locator("#back").click();
  assert.equal(await textOf(page, ".marked"), second);

  // A program that never ends has a replay too, and it reads from the box.
  const endless =
    "declare t :: tape; n :: integer execute read n; t := [n]; while true do {+>} at t done done";
  await visit(page, link("brainiac", endless, { input: "3" }));
  await replay.getByText("This replay was cut").waitFor();
  await replay.locator("#finish").click();
  assert.equal(await replay.locator(".cell").count(), 3);
});

pageTest(
  "the keyboard alone reaches every part, and the editor does not trap Tab",
  async (page) => {
    await visit(page, link("policalc", "escribe 6 * 7\n"));
    const reached = [];
    for (let presses = 0; presses < 25; presses++) {
      await page.keyboard.press("Tab");
      reached.push(await page.evaluate(() => document.activeElement?.id));
    }
    for (const id of [
      "open",
      "save",
      "share",
      "locale",
      "programs",
      "format",
      "run",
      "output-tab",
      "entry",
    ]) {
      assert.ok(reached.includes(id), id);
    }
    await page.keyboard.press("Control+Enter");
    await untilIdle(page);
    assert.equal(await textOf(page, "#output"), "42\n");
    await page.focus("#output-tab");
    await page.keyboard.press("Home");
    await untilText(page, ".row", "escribe");
    await page.keyboard.press("Tab");
    await page.keyboard.press("ArrowDown");
    assert.equal(await textOf(page, ".marked"), "6");
  },
);

pageTest(
  "a Spanish phone gets Spanish, a switch that lasts, and no sideways scrolling",
  async (page) => {
    await visit(page, link("bot", "execute activate nadie. end"));
    await untilText(page, "#run", "Ejecutar");
    await untilText(page, "#problems", "declarad");
    assert.equal(await page.evaluate(() => document.documentElement.scrollWidth), 360);
    await page.tap("#locale");
    await untilText(page, "#problems", "declared");
    await page.tap("#theme");
    await page.reload();
    await untilText(page, "#run", "Run");
    assert.equal(await page.getAttribute("html", "class"), "dark");
  },
  { locale: "es-VE", viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true },
);
