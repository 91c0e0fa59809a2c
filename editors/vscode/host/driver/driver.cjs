"use strict";

const fs = require("node:fs");
const path = require("node:path");
const vscode = require("vscode");

/** @type {(uri: vscode.Uri) => vscode.Diagnostic[]} */
const findingsOf = (uri) => vscode.languages.getDiagnostics(uri).filter(({ source }) => source === "rsc");

/**
 * Waits until a file has so many findings, and describes them.
 * @type {(uri: vscode.Uri, count: number) => Promise<string[]>}
 */
async function findings(uri, count) {
  while (findingsOf(uri).length !== count) await new Promise((resolve) => vscode.languages.onDidChangeDiagnostics(resolve));
  return findingsOf(uri).map(({ range, message }) => `${range.start.line + 1}: ${message.split("\n")[0]}`);
}

/** @param {string} folder */
async function drive(folder) {
  const open = async (/** @type {string} */ name) => (await vscode.window.showTextDocument(vscode.Uri.file(path.join(folder, name)), { preview: false })).document;
  const { uri } = await open("a.ts");
  const opened = await findings(uri, 1);
  const { range } = findingsOf(uri)[0];

  /** @type {vscode.Hover[]} */
  const hovers = await vscode.commands.executeCommand("vscode.executeHoverProvider", uri, new vscode.Position(2, 9));
  /** @type {vscode.CodeAction[]} */
  const actions = await vscode.commands.executeCommand("vscode.executeCodeActionProvider", uri, range, "quickfix");
  await vscode.workspace.applyEdit(actions[0].edit ?? new vscode.WorkspaceEdit());
  await findings(uri, 0);
  const fixed = (await open("a.ts")).getText();

  const nested = (await open("nested/b.ts")).uri;
  const inNested = await findings(nested, 1);
  await vscode.commands.executeCommand("rsc.restart");
  const restarted = await findings(nested, 1);
  const hover = hovers.flatMap(({ contents }) => contents.map((part) => (typeof part === "string" ? part : part.value))).join("\n");
  return { opened, hover, fixed, inNested, restarted };
}

exports.activate = async () => {
  const folder = vscode.workspace.workspaceFolders?.[0].uri.fsPath ?? "";
  const outcome = await drive(folder).catch((error) => ({ error: String(error.stack) }));
  fs.writeFileSync(path.join(folder, "outcome.tmp"), JSON.stringify(outcome));
  fs.renameSync(path.join(folder, "outcome.tmp"), path.join(folder, "outcome"));
};
