// Compares each TextMate grammar with its language's lexer, whose view comes from the semantic
// tokens of `langs lsp`. The variable LANGS names the executable.

const assert = require("node:assert");
const { execFileSync } = require("node:child_process");
const fs = require("node:fs");
const path = require("node:path");
const { env } = require("node:process");
const { Buffer } = require("node:buffer");
const { test } = require("node:test");
const oniguruma = require("vscode-oniguruma");
const textmate = require("vscode-textmate");
const manifest = require("./package.json");

/** The types of token that a grammar marks. Each is also how the names of its scopes start. */
const MARKED = ["comment", "string"];

/** Pieces that start or end comments and literals, in these languages or in others. */
const PIECES = ["$", "-", "$-", "-$", "'", "’", "\\", "n", "/", "*", "#", '"', "(", "🤖", " ", "\n"];

/** Every text of four pieces. A last line closes any open comment, which would be a lexical error. */
function trickyText() {
  let texts = [""];
  for (let length = 0; length < 4; length++) {
    texts = texts.flatMap((text) => PIECES.map((piece) => text + piece));
  }
  return texts.map((text) => `${text}\n -$\n`).join("");
}

function examples(language) {
  const { extensions } = manifest.contributes.languages.find(({ id }) => id === language);
  const folder = path.join("../../../examples", language);
  const names = fs.readdirSync(folder).filter((name) => extensions.includes(path.extname(name)));
  return names.map((name) => fs.readFileSync(path.join(folder, name), "utf8")).join("");
}

/** For each line, the mark of each column according to the lexer. */
function lexerMarks(language, text) {
  const textDocument = { uri: "untitled:test", languageId: language, text };
  const messages = [
    { id: 1, method: "initialize", params: { capabilities: { textDocument: { semanticTokens: {} } } } },
    { method: "textDocument/didOpen", params: { textDocument } },
    { id: 2, method: "textDocument/semanticTokens/full", params: { textDocument } },
    { id: 3, method: "shutdown" },
  ];
  const frame = (body) => `Content-Length: ${Buffer.byteLength(body)}\r\n\r\n${body}`;
  const input = messages.map((message) => frame(JSON.stringify(message))).join("");
  const output = execFileSync(env.LANGS, ["lsp"], { input, encoding: "utf8", maxBuffer: Infinity });
  const replies = output.split(/Content-Length: \d+\r\n\r\n/).slice(1).map((body) => JSON.parse(body));
  const result = (id) => replies.find((reply) => reply.id === id).result;
  const types = result(1).capabilities.semanticTokensProvider.legend.tokenTypes;
  const { data } = result(2);

  const marks = text.split("\n").map((line) => Array(line.length).fill(""));
  let [line, column] = [0, 0];
  for (let index = 0; index < data.length; index += 5) {
    const [linesOn, columnsOn, length, type] = data.slice(index, index + 4);
    line += linesOn;
    column = linesOn === 0 ? column + columnsOn : columnsOn;
    if (MARKED.includes(types[type])) {
      marks[line].fill(types[type], column, column + length);
    }
  }
  return marks;
}

/** The same according to the grammar. */
function grammarMarks(grammar, text) {
  let state = textmate.INITIAL;
  return text.split("\n").map((line) => {
    const marks = Array(line.length).fill("");
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    state = ruleStack;
    for (const { startIndex, endIndex, scopes } of tokens) {
      marks.fill(MARKED.find((type) => scopes.at(-1).startsWith(type)) ?? "", startIndex, endIndex);
    }
    return marks;
  });
}

const onigLib = oniguruma
  .loadWASM(fs.readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")))
  .then(() => oniguruma);

for (const { id } of manifest.contributes.languages) {
  test(`the grammar of ${id} marks what its lexer does`, async () => {
    const entry = manifest.contributes.grammars.find(({ language }) => language === id);
    const registry = new textmate.Registry({ onigLib, loadGrammar: async () => require(entry.path) });
    const text = examples(id) + trickyText();
    const expected = lexerMarks(id, text);
    const got = grammarMarks(await registry.loadGrammar(entry.scopeName), text);
    assert.ok(expected.flat().includes("comment"));
    text.split("\n").forEach((line, index) => assert.deepStrictEqual([line, got[index]], [line, expected[index]]));
  });
}

test("the extension works in Restricted Mode, and no workspace can name its executable", () => {
  assert.strictEqual(manifest.capabilities.untrustedWorkspaces.supported, true);
  assert.strictEqual(manifest.contributes.configuration.properties["langs.path"].scope, "machine");
});
