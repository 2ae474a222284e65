// The project's cases give the same output and the same reports in the page as in the command.

import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { delimiter, join } from "node:path";

import { command, pageTest, reportCodes, ROOT, run, untilIdle, textOf } from "./support.ts";

const EXTENSIONS = { brainiac: ".br", bot: ".bot", policalc: ".poli", stokhos: ".stk" };
/** `CASES` can name other folders, each with a subfolder for each language. */
const FOLDERS = process.env.CASES?.split(delimiter) ?? [
  join(ROOT, "examples"),
  join(ROOT, "tests/cases"),
];

for (const [language, extension] of Object.entries(EXTENSIONS)) {
  pageTest(`the cases of ${language}`, async (page) => {
    const files = FOLDERS.flatMap((folder) =>
      readdirSync(join(folder, language)).map((name) => join(folder, language, name)),
    );
    const programs = files.filter((file) => file.endsWith(extension));
    assert.ok(programs.length > 0);
    const differences = [];
    for (const program of programs) {
      const beside = (ending: string) => {
        const file = program.slice(0, -extension.length) + ending;
        return existsSync(file) ? readFileSync(file, "utf8") : "";
      };
      let options = beside(".args")
        .replace(/--threads \d+/, "")
        .trim();
      if (language === "stokhos" && !options.includes("--seed")) options += " --seed 1";
      const input = beside(".in");
      const expected = command([program, ...options.split(" ").filter(Boolean)], input);

      const text = readFileSync(program, "utf8");
      let output = await run(page, language, text, { input, options });
      if (text.includes("\uFFFD") && options === "") {
        // A file that is not UTF-8 cannot be put in a link as it is.
        await page.setInputFiles("#file", program);
        await page.locator("#delete").waitFor();
        if (input) await page.fill("#input", input);
        await page.click("#run");
        await untilIdle(page);
        output = await textOf(page, "#output");
      }
      const got = { output, codes: await reportCodes(page) };
      // The page shows only the first 50 errors, and the first 50 warnings.
      const counts = { errors: 0, warnings: 0 };
      expected.codes = expected.codes.filter(
        (code) => ++counts[code?.startsWith("W") ? "warnings" : "errors"] <= 50,
      );
      if (JSON.stringify(got) !== JSON.stringify(expected))
        differences.push({ program, got, expected });
    }
    assert.deepEqual(differences, []);
  });
}
