// Runs: the prompt, plots, Stop, and programs that would freeze or break a page.

import assert from "node:assert/strict";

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
    "execute for i from 1 to 5000 do write i done; while true do if false then write 0 done done done";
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

for (const [language, programOf] of Object.entries(NESTED)) {
  pageTest(`deep nesting in ${language} gives its result or the error E0202`, async (page) => {
    for (const levels of [200, 1000, 50_000]) {
      const program = programOf(`${"1 + (".repeat(levels)}1${")".repeat(levels)}`);
      const output = await run(page, language, program);
      const codes = await reportCodes(page);
      if (levels === 200 || codes.length === 0)
        assert.equal(output, command([language], program).output);
      else assert.deepEqual(codes, ["E0202"]);

      await page.locator(".cm-content .number, #problems .error").first().waitFor();
      for (const view of ["tokens", "tree", "symbols"]) {
        await page.click(`#${view}-tab`);
        await page.locator(".row, #remark:not(:empty)").first().waitFor();
        assert.doesNotMatch(await textOf(page, "#remark"), /has failed/);
      }
    }
    assert.match(await run(page, language, programOf("6 * 7")), /42/);
    await untilText(page, ".cm-content .number", "7");
  });
}

pageTest(
  "a line goes on after a chain of formulas that is too deep for the browser",
  async (page) => {
    const lines = ["num f0 := 1;"];
    for (let index = 1; index <= 20_000; index++)
      lines.push(`num f${index} := 'f${index - 1} + 1';`);
    const output = await run(page, "stokhos", `${lines.join("\n")}\nf20000\nf200\n`);
    assert.match(
      output.slice(-400),
      /\n(OK: f20000 ==> 20001|ERROR: .*stack.*)\nOK: f200 ==> 201\n$/,
    );
    assert.equal(output.match(/^ACK/gm)?.length, lines.length);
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

pageTest("a program that takes all the memory gets the error E0404", async (page) => {
  const names = ["a", "b", "c", "d", "e", "f", "g"];
  const tapes = names.map((name) => `${name} := [100000000]`).join("; ");
  await run(page, "brainiac", `declare ${names.join(", ")} :: tape execute ${tapes} done`);
  assert.deepEqual(await reportCodes(page), ["E0404"]);
});
