// Starts `langs lsp` for the four languages. Every feature comes from the server. The grammars
// only mark comments and characters, where the editor must match no brackets and suggest nothing.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const LANGUAGES = ["brainiac", "bot", "policalc", "stokhos"];

/** @type {LanguageClient | undefined} */
let client;

/** @param {vscode.ExtensionContext} context */
async function activate(context) {
  async function restart() {
    await deactivate();
    await start(context);
  }
  context.subscriptions.push(
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("langs")) {
        await restart();
      }
    }),
  );
  await start(context);
}

/** @param {vscode.ExtensionContext} context */
async function start(context) {
  const settings = vscode.workspace.getConfiguration("langs");
  /** @type {string} */
  const locale = settings.get("locale", "auto");
  const command = settings.get("path", "langs");
  const args = locale === "auto" ? ["lsp"] : ["lsp", "--locale", locale];
  const documentSelector = LANGUAGES.map((language) => ({ language }));
  // A command may be looked for in its working directory, as it always is on Windows. That is
  // usually the workspace, so one that is not trusted could supply an executable of its own.
  const options = vscode.workspace.isTrusted ? {} : { cwd: context.extensionPath };
  client = new LanguageClient("langs", { command, args, options }, { documentSelector });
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
