// Gathers the licence notices of all that is inside the page.

import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

const TARGET = "wasm32-unknown-unknown";

interface Package {
  name: string;
  version: string;
  license: string;
  folder: string;
}

/** `inputs` are the files in the bundles, as paths from `page`. */
export function licences(root: string, page: string, inputs: string[]): string {
  // Many packages have the same text, which is given once.
  const owners = new Map<string, string[]>();
  for (const { name, version, license, folder } of [
    ...npmPackages(page, inputs),
    ...crates(root),
  ]) {
    const text = noticeIn(folder, license);
    owners.set(text, [...(owners.get(text) ?? []), `${name} ${version} (${license})`]);
  }
  const sections = [
    `langs (MIT OR Apache-2.0)\n\n${noticeIn(root, "MIT OR Apache-2.0")}`,
    "The Rust standard library (MIT OR Apache-2.0)\n\nCopyright (c) The Rust Project Contributors. The terms are those of the MIT licence above.",
  ];
  for (const [text, names] of owners) sections.push(`${names.join("\n")}\n\n${text}`);
  return sections.join(`\n\n${"-".repeat(40)}\n\n`);
}

/** Where a package leaves the choice of licence to us, we take MIT. */
function noticeIn(folder: string, license: string): string {
  const entries = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  const all = entries
    .map((entry) => entry.name)
    .filter((name) => /^(licen[cs]e|copying|notice)/i.test(name));
  const mit = all.filter((name) => /mit/i.test(name));
  const chosen = mit.length > 0 && !license.includes("AND") ? mit : all;
  if (chosen.length === 0) return "The package names its licence, and includes no text of it.";
  return chosen
    .sort()
    .map((name) => readFileSync(join(folder, name), "utf8").trim())
    .join("\n\n");
}

function npmPackages(page: string, inputs: string[]): Package[] {
  const folders = new Set(
    inputs.flatMap((input) => /.*node_modules\/(@[^/]+\/)?[^/]+/.exec(input)?.[0] ?? []),
  );
  return [...folders].sort().map((relative) => {
    const folder = join(page, relative);
    return {
      ...(JSON.parse(readFileSync(join(folder, "package.json"), "utf8")) as Package),
      folder,
    };
  });
}

/** The crates of other people that the module is linked with. */
function crates(root: string): Package[] {
  const cargo = (words: string) =>
    execFileSync("cargo", words.split(" "), { cwd: root, encoding: "utf8", maxBuffer: 1 << 26 });
  const tree = cargo(
    `tree --locked -p langs-playground --target ${TARGET} -e normal,no-proc-macro --prefix none`,
  );
  const linked = new Set(tree.split("\n").map((line) => line.split(" ", 2).join(" ")));
  const { packages } = JSON.parse(
    cargo(`metadata --locked --format-version 1 --filter-platform ${TARGET}`),
  ) as {
    packages: (Package & { source: string | null; manifest_path: string })[];
  };
  return packages
    .filter(({ name, version, source }) => source !== null && linked.has(`${name} v${version}`))
    .map((each) => ({ ...each, folder: dirname(each.manifest_path) }));
}
