// Puts the page together as one file. Usage: build.ts MODULE.wasm PAGE.html

import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join, parse } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";

import { buildSync } from "esbuild";

import type { Embedded, Example } from "../src/embedded.ts";
import { Module } from "../src/module.ts";
import type { Language } from "../src/protocol.ts";
import { licences } from "./licences.ts";

const PAGE = fileURLToPath(new URL("..", import.meta.url));
const ROOT = join(PAGE, "../../..");
/** An example with one of these names is the first that its language offers. */
const OPENERS = ["hello", "tour"];

/** The files that went into the bundles. */
const inputs: string[] = [];

function bundle(entry: string): string {
  const { outputFiles, metafile } = buildSync({
    absWorkingDir: PAGE,
    entryPoints: [entry],
    bundle: true,
    minify: true,
    metafile: true,
    write: false,
    target: "es2023",
  });
  inputs.push(...Object.keys(metafile.inputs));
  return outputFiles.map((file) => file.text).join("");
}

function examplesOf({ name: language, extensions }: Language): Example[] {
  const folder = join(ROOT, "examples", language);
  const examples: Example[] = [];
  for (const name of readdirSync(folder).sort()) {
    if (!name.endsWith(`.${extensions[0]}`)) continue;
    const inputFile = join(folder, `${parse(name).name}.in`);
    const input = existsSync(inputFile) ? readFileSync(inputFile, "utf8") : "";
    const example = { language, name, source: readFileSync(join(folder, name), "utf8"), input };
    if (OPENERS.includes(parse(name).name)) examples.unshift(example);
    else examples.push(example);
  }
  return examples;
}

const [modulePath, pagePath] = process.argv.slice(2);
if (!modulePath || !pagePath) throw new Error("usage: build.ts MODULE.wasm PAGE.html");
const wasm = readFileSync(modulePath);
const languages = new Module(new WebAssembly.Module(wasm)).ask("catalogue", {});
const script = bundle("src/main.ts");
if (/<\/script|<!--/i.test(script)) throw new Error("the script holds markup that would end it");
const embedded: Embedded = {
  languages: languages as Embedded["languages"],
  examples: languages.flatMap(examplesOf),
  worker: bundle("src/worker.ts"),
  replayStyle: bundle("style/replay.css"),
  licences: licences(ROOT, PAGE, inputs),
};
const holes: Record<string, string | undefined> = {
  version: /^version = "(.*)"/m.exec(readFileSync(join(ROOT, "Cargo.toml"), "utf8"))?.[1],
  style: bundle("style/page.css"),
  // Inside a `<script>` element, only a `<` could start markup.
  embedded: JSON.stringify(embedded).replaceAll("<", "\\u003c"),
  module: gzipSync(wasm, { level: 9 }).toString("base64"),
  script,
};
const template = readFileSync(join(PAGE, "index.html"), "utf8");
const page = template.replace(/\{\{(\w+)\}\}/g, (hole, name: string) => holes[name] ?? hole);
mkdirSync(dirname(pagePath), { recursive: true });
writeFileSync(pagePath, page);
console.log(`${pagePath}: ${(Buffer.byteLength(page) / 1e6).toFixed(2)} MB`);
