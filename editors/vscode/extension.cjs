// Runs one `rsc lsp` for each project that has a file open.
"use strict";

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");
const { isConfigured, projectOf } = require("./projects.cjs");

// By name and not by language, which a .vue or .svelte file has only with its framework's extension.
const SOURCES = { scheme: "file", pattern: "**/*.{ts,tsx,mts,cts,vue,svelte}" };

/**
 * The client of each project's root.
 * @type {Map<string, LanguageClient>}
 */
const clients = new Map();
let hasWarned = false;

/**
 * A file outside the workspace has no project: the user has not said that code beside it may run.
 * @param {vscode.Uri} uri
 */
function projectAt(uri) {
  const folder = vscode.workspace.getWorkspaceFolder(uri);
  return folder && projectOf(uri.fsPath, folder.uri.fsPath, vscode.workspace.getConfiguration("rsc", uri).get("path", ""));
}

/**
 * @param {import("./projects.cjs").Project} project
 * @param {vscode.LogOutputChannel} outputChannel
 */
function newClient({ root, command, args }, outputChannel) {
  // Projects may nest, each with an rsc of its own. Every server hears of every edit, and speaks only of its own files.
  const owns = (/** @type {vscode.Uri} */ uri) => projectAt(uri)?.root === root;
  return new LanguageClient(
    "rsc",
    { command, args, options: { cwd: root, env: { ...process.env, ELECTRON_RUN_AS_NODE: "1" } } },
    {
      documentSelector: [SOURCES],
      workspaceFolder: { uri: vscode.Uri.file(root), name: root, index: 0 },
      outputChannel,
      middleware: {
        handleDiagnostics: (uri, diagnostics, next) => next(uri, owns(uri) ? diagnostics : []),
        provideHover: (document, position, token, next) => (owns(document.uri) ? next(document, position, token) : null),
        provideCodeActions: (document, range, context, token, next) => (owns(document.uri) ? next(document, range, context, token) : null),
      },
    },
  );
}

/**
 * @param {vscode.TextDocument} document
 * @param {vscode.LogOutputChannel} output
 */
function serve(document, output) {
  if (!vscode.languages.match(SOURCES, document) || !vscode.workspace.getWorkspaceFolder(document.uri)) return;
  const project = projectAt(document.uri);
  if (project !== undefined && !clients.has(project.root)) {
    const client = newClient(project, output);
    clients.set(project.root, client);
    output.info(`Starting ${[project.command, ...project.args].join(" ")}`);
    // The client shows why it could not start.
    client.start().catch(() => {});
  } else if (project === undefined && !hasWarned && isConfigured(document.uri.fsPath)) {
    hasWarned = true;
    void vscode.window.showWarningMessage('This project has an rsc.yaml, but rsc-verify is not installed. Install it and run "rsc: Restart", or set rsc.path.');
  }
}

async function deactivate() {
  const running = [...clients.values()];
  clients.clear();
  await Promise.allSettled(running.map((client) => client.dispose()));
}

/** @param {vscode.ExtensionContext} context */
function activate(context) {
  const output = vscode.window.createOutputChannel("rsc", { log: true });
  const serveAll = () => vscode.workspace.textDocuments.forEach((document) => serve(document, output));
  const restart = () => deactivate().then(serveAll);
  context.subscriptions.push(
    output,
    vscode.commands.registerCommand("rsc.restart", restart),
    vscode.workspace.onDidOpenTextDocument((document) => serve(document, output)),
    vscode.workspace.onDidChangeWorkspaceFolders(restart),
    vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("rsc") && restart()),
  );
  serveAll();
}

module.exports = { activate, deactivate };
