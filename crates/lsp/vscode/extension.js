// Starts `langs lsp` for the four languages. Every feature comes from the server.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const LANGUAGES = ["brainiac", "bot", "policalc", "stokhos"];

/** @type {LanguageClient | undefined} */
let client;

/** @param {vscode.ExtensionContext} context */
async function activate(context) {
  context.subscriptions.push(
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("langs")) {
        await deactivate();
        await start();
      }
    }),
  );
  await start();
}

async function start() {
  const settings = vscode.workspace.getConfiguration("langs");
  /** @type {string} */
  const locale = settings.get("locale", "auto");
  const command = settings.get("path", "langs");
  const args = locale === "auto" ? ["lsp"] : ["lsp", "--locale", locale];
  const documentSelector = LANGUAGES.map((language) => ({ language }));
  client = new LanguageClient("langs", { command, args }, { documentSelector });
  try {
    await client.start();
  } catch {
    vscode.window.showErrorMessage(`Cannot start "${command}". Install langs, or set langs.path.`);
  }
}

async function deactivate() {
  if (client?.isRunning()) {
    await client.stop();
  }
}

module.exports = { activate, deactivate };
