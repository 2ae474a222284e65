// Runs: the prompt, plots, Stop, and programs that would freeze or break a page.

import assert from "node:assert/strict";

import type { Page } from "playwright-core";

import {
  command,
  enter,
  link,
  pageTest,
  reportCodes,
  run,
  textOf,
  untilIdle,
  untilText,
  visit,
} from "./support.ts";

/** An entry that would take years. */
const ENDLESS_SUM = "sum(sample('sum(sample(''uniform()'', 1000000))', 100000000))";

pageTest("output appears before an endless loop ends, and Stop keeps it", async (page) => {
  const program =
    "declare i :: integer execute for i from 1 to 5000 do write i done; while true do if false then write 0 done done done";
  await visit(page, `${link("brainiac", program)}&run`);
  await untilText(page, "#output", /5000\n$/);
  await page.click("#stop");
  await untilText(page, "#status", "Stopped");
  assert.equal((await textOf(page, "#output")).split("\n").length, 5001);
  assert.equal(await run(page, "brainiac", "execute write 7 done"), "7\n");
});

pageTest("endless output takes a bounded part of the page", async (page) => {
  await visit(page, `${link("brainiac", "execute while true do write 1234567 done done")}&run`);
  await page.locator("#dropped").waitFor();
  assert.ok((await textOf(page, "#output")).length <= 10_000);
  await page.keyboard.press("Escape");
  await untilIdle(page);
  assert.match(await textOf(page, "#output"), /^(1234567\n){50000}$/);
});

pageTest("the prompt goes on from the program, and draws plots", async (page) => {
  await visit(page, link("policalc", "var p: polinomio\np = (x + 1)^2\n"));
  await enter(page, "escribe p(2)");
  await enter(page, ".plot p");
  await page.locator("#exchanges img").waitFor();
  assert.match(await textOf(page, "#exchanges"), /escribe p\(2\)9\.0\n/);
  assert.equal(
    await page
      .locator("#exchanges img")
      .evaluate((image: HTMLImageElement) => image.decode().then(() => image.naturalWidth)),
    880,
  );
  await page.press("#entry", "ArrowUp");
  assert.equal(await page.inputValue("#entry"), ".plot p");

  const program = ".plot [1, 2, 3]\n.plot normal(0, 1)\n";
  const output = await run(page, "stokhos", program, { options: "--seed 3" });
  assert.equal(output, command(["stokhos", "--seed", "3"], program).output);
  assert.equal(await page.locator("#output img").count(), 2);

  // In a file, the second of these lines would be taken for the rest of the first.
  for (const entry of ["1 +", "y"]) await enter(page, entry);
  await untilText(page, "#exchanges", "ERROR: the variable `y` is not defined");
});

pageTest(
  "Stop leaves the prompt's state as it was, with its random numbers and its times",
  async (page) => {
    const program = `num a := uniform();\nnum t := now();\n[a, t]\n${ENDLESS_SUM}\nnum never := 1;\n`;
    await visit(page, `${link("stokhos", program)}&run`);
    await untilText(page, "#output", "==>");
    await page.click("#stop");
    await untilText(page, "#reports", "Stopped at line 4");
    const values = /==> (.*)/.exec(await textOf(page, "#output"))?.[1] ?? "none";

    await enter(page, "num b := 5;");
    await enter(page, ENDLESS_SUM);
    await untilText(page, ".entry", "sample");
    await page.click("#stop");
    for (const entry of ["[a, t]", "b", "never"]) await enter(page, entry);
    await untilIdle(page);
    const exchanges = await textOf(page, "#exchanges");
    assert.ok(exchanges.includes(`OK: [a, t] ==> ${values}\n`), exchanges);
    assert.match(exchanges, /OK: b ==> 5\n.*ERROR/s);
    assert.equal(exchanges.match(/ACK/g)?.length, 1);
  },
);

const NESTED: Record<string, (expression: string) => string> = {
  brainiac: (expression) => `execute write ${expression} done\n`,
  bot: (expression) =>
    `create int bot a on activation: store ${expression}. send. end end execute activate a. end\n`,
  policalc: (expression) => `escribe ${expression}\n`,
  stokhos: (expression) => `${expression}\n`,
};

/** Makes the workers those of a browser that cannot start a new call stack. */
const WITHOUT_NEW_STACKS = `window.Blob = class extends Blob {
  constructor(parts, options) {
    const isScript = options?.type === "text/javascript";
    super(isScript ? ["delete WebAssembly.promising;", ...parts] : parts, options);
  }
};`;

async function visitEachStage(page: Page) {
  await page.locator(".cm-content .number, #problems .error").first().waitFor();
  for (const view of ["tokens", "tree", "symbols"]) {
    await page.click(`#${view}-tab`);
    await page.locator(".row, #remark:not(:empty)").first().waitFor();
    assert.doesNotMatch(await textOf(page, "#remark"), /has failed/);
  }
}

for (const [language, programOf] of Object.entries(NESTED)) {
  const nested = (levels: number) => programOf(`${"(".repeat(levels)}6 * 7${")".repeat(levels)}`);

  pageTest(`${language} nests as deep as in the command`, async (page) => {
    for (const program of [nested(1000), nested(50_000)]) {
      const got = { output: await run(page, language, program), codes: await reportCodes(page) };
      assert.deepEqual(got, command([language], program));
      await page.click("#tree-tab");
      await page
        .locator(got.codes.length > 0 ? "#remark:not(:empty)" : ".row")
        .first()
        .waitFor();
      assert.doesNotMatch(await textOf(page, "#remark"), /stack|has failed/);
    }
  });

  pageTest(`with one small stack, deep nesting in ${language} breaks nothing`, async (page) => {
    await page.addInitScript(WITHOUT_NEW_STACKS);
    // Whether it fits depends on how far the browser has optimised the module.
    const output = await run(page, language, nested(1000));
    if (!/42\n?$/.test(output)) assert.deepEqual(await reportCodes(page), ["E0202"]);
    await visitEachStage(page);
    assert.match(await run(page, language, nested(100)), /42/);
    await visitEachStage(page);
  });
}

/** A program in which `f1` is a formula of `f0`, `f2` is one of `f1`, and so on. */
function chain(length: number): string {
  let program = "num f0 := 0;\n";
  for (let index = 1; index <= length; index++)
    program += `num f${index} := 'f${index - 1} + 1';\n`;
  return program;
}

pageTest("a long chain of formulas is evaluated", async (page) => {
  const output = await run(page, "stokhos", `${chain(10_000)}f10000\n`);
  assert.match(output.slice(-100), /OK: f10000 ==> 10000\n$/);
});

pageTest(
  "with one small stack, the program goes on after a chain that is too long",
  async (page) => {
    await page.addInitScript(WITHOUT_NEW_STACKS);
    const output = await run(page, "stokhos", `${chain(10_000)}f10000\nf200\n`);
    assert.match(output.slice(-400), /\nERROR: .*stack.*\nOK: f200 ==> 200\n$/);
    assert.equal(output.match(/^ACK/gm)?.length, 10_001);
  },
);

pageTest("sizes past 32 bits are refused as they are by the command", async (page) => {
  const programs = [
    ["brainiac", "declare t :: tape execute t := [4294967297]; write #t done"],
    ["brainiac", "declare t :: tape execute t := [100000001] done"],
    [
      "policalc",
      "escribe x^4294967297\nescribe 2^4294967297\nescribe 1^4294967297\nescribe 2^64\n",
    ],
    ["stokhos", "array(4294967297, 1)\n[1, 2][4294967296]\nhistogram('1', 1, 4294967297, 0, 1)\n"],
  ] as const;
  for (const [language, program] of programs) {
    const got = { output: await run(page, language, program), codes: await reportCodes(page) };
    assert.deepEqual(got, command([language], program));
  }
});
