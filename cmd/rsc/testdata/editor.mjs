// Plays an editor against `rsc lsp`, in the project of lsp.txtar.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import rpc from "vscode-jsonrpc/node.js";

/** @typedef {{ line: number, character: number }} Position */
/** @typedef {{ start: Position, end: Position }} Range */
/** @typedef {{ range: Range, code?: string, severity?: number, message: string, relatedInformation?: { location: { uri: string } }[] }} Diagnostic */

/** Starts a server. */
function start() {
  const server = spawn("rsc", ["lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  const connection = rpc.createMessageConnection(server.stdout, server.stdin);
  connection.onRequest("client/registerCapability", () => null);
  connection.listen();
  return { server, connection };
}

const { server, connection } = start();

/** An open buffer. */
class OpenFile {
  version = 1;

  /**
   * @param {string} path
   * @param {string} text
   */
  constructor(path, text) {
    this.uri = pathToFileURL(path).href;
    this.text = text;
    connection.sendNotification("textDocument/didOpen", {
      textDocument: { uri: this.uri, languageId: "typescript", version: this.version, text },
    });
  }

  /** @param {Position} at */
  offset(at) {
    return this.text.split("\n").slice(0, at.line).reduce((sum, line) => sum + line.length + 1, at.character);
  }

  /**
   * @param {string} part
   * @returns {Range}
   */
  rangeOf(part) {
    const lines = this.text.slice(0, this.text.indexOf(part)).split("\n");
    const start = { line: lines.length - 1, character: lines[lines.length - 1].length };
    return { start, end: { ...start, character: start.character + part.length } };
  }

  /**
   * @param {Range} range
   * @param {string} text
   */
  edit(range, text) {
    this.text = this.text.slice(0, this.offset(range.start)) + text + this.text.slice(this.offset(range.end));
    connection.sendNotification("textDocument/didChange", {
      textDocument: { uri: this.uri, version: ++this.version },
      contentChanges: [{ range, text }],
    });
  }

  /**
   * Waits for the next diagnostics of the current version.
   * @returns {Promise<Diagnostic[]>}
   */
  diagnostics() {
    return new Promise((resolve) => {
      connection.onNotification("textDocument/publishDiagnostics", ({ uri, version, diagnostics }) => {
        if (uri === this.uri && version === this.version) resolve(diagnostics);
      });
    });
  }

  /**
   * @param {string} method
   * @param {object} params
   * @returns {Promise<any>}
   */
  ask(method, params) {
    return connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: this.uri }, ...params });
  }
}

const steps = {
  async initialize() {
    await assert.rejects(connection.sendRequest("textDocument/hover", {}), { code: -32002 });
    const { capabilities } = await connection.sendRequest("initialize", {
      rootUri: pathToFileURL(".").href,
      capabilities: { workspace: { didChangeWatchedFiles: { dynamicRegistration: true } } },
    });
    assert.equal(capabilities.positionEncoding, "utf-16");
    connection.sendNotification("initialized", {});
    await assert.rejects(connection.sendRequest("textDocument/rename", {}), { code: -32601 });
    await assert.rejects(connection.sendRequest("textDocument/hover", { position: "here" }), { code: -32602 });
  },

  async unsavedTextIsCheckedAndFixed() {
    const main = new OpenFile(
      "my café/main.ts",
      'export function at(names: readonly string[], i: number): string {\r\n  return "😀é\u2028" + names[i].trim();\r\n}\r\n',
    );
    const [finding, ...others] = await main.diagnostics();
    assert.deepEqual([finding.code, finding.range, others], ["bounds", main.rangeOf("names[i]"), []]);

    const [action] = await main.ask("codeAction", { range: finding.range, context: { diagnostics: [finding] } });
    assert.equal(action.kind, "quickfix");
    const lastFirst = [...action.edit.changes[main.uri]].sort((a, b) => main.offset(b.range.start) - main.offset(a.range.start));
    for (const edit of lastFirst) main.edit(edit.range, edit.newText);
    assert.deepEqual(await main.diagnostics(), []);
    assert.equal(readFileSync("my café/main.ts", "utf8"), "export {};\n");
  },

  async hoverShowsInferredFacts() {
    const sum = new OpenFile(
      "my café/never-saved.ts",
      'export function sum(xs: number[]) {\n  let s = 0;\n  for (let i = 0; i < xs.length; i++) s += "😀😀".length + xs[i];\n  return s;\n}\n',
    );
    assert.deepEqual(await sum.diagnostics(), []);
    const hover = await sum.ask("hover", { position: sum.rangeOf("i];").start });
    assert.match(hover.contents.value, /an integer, `i >= 0`, `i < \w+\.length`/);

    sum.edit(sum.rangeOf("return s;"), "return (s;");
    assert.equal((await sum.diagnostics())[0].code, "type");
    connection.sendNotification("textDocument/didClose", { textDocument: { uri: sum.uri } });
    assert.deepEqual(await sum.diagnostics(), []);
  },

  async dependenciesAreFollowed() {
    const caller = new OpenFile("my café/caller.ts", 'import { first } from "./first";\nexport const name = first([]);\n');
    assert.deepEqual(await caller.diagnostics(), []);

    const callee = new OpenFile("my café/first.ts", readFileSync("my café/first.ts", "utf8"));
    callee.edit(callee.rangeOf("readonly string[]"), 'import("rsc-verify").NEArray<string>');
    assert.equal((await caller.diagnostics())[0].code, "refinement");

    /** @param {number} type */
    const configChanged = (type) => {
      connection.sendNotification("workspace/didChangeWatchedFiles", { changes: [{ uri: pathToFileURL("rsc.yaml").href, type }] });
      return caller.diagnostics();
    };
    writeFileSync("rsc.yaml", "preset: stirct\n");
    assert.match((await configChanged(1))[0].message, /cannot check this file.*stirct/);
    writeFileSync("rsc.yaml", "rules:\n  refinement: off\n");
    assert.deepEqual(await configChanged(2), []);
    rmSync("rsc.yaml");
    assert.equal((await configChanged(3)).length, 1);
  },

  async findingsWithoutEvidenceAreHints() {
    const names = new OpenFile(
      "app/names.ts",
      'export const copy = <T extends object>(shape: T) => ({ size: 1, ...shape, id: 2 }) as unknown as T[];\nexport const name = (text: string) => JSON.parse(text) as string;\n',
    );
    const [error, hint] = [1, 4];
    const found = (await names.diagnostics()).map(({ code, severity, range }) => [range.start.line, code, severity]);
    assert.deepEqual(found, [[0, "cast", hint], [1, "cast", error]]);
  },

  async shutdown() {
    assert.equal(await connection.sendRequest("shutdown"), null);
    connection.sendNotification("exit");
    assert.deepEqual(await once(server, "exit"), [0, null]);
  },

  async endsWithTheEditor() {
    const abandoned = start();
    abandoned.server.stdin.end();
    assert.deepEqual(await once(abandoned.server, "exit"), [1, null]);
  },

  async endsOnInterrupt() {
    if (process.platform === "win32") return;
    const interrupted = start();
    await interrupted.connection.sendRequest("initialize", { capabilities: {} });
    interrupted.server.kill("SIGINT");
    assert.deepEqual(await once(interrupted.server, "exit"), [130, null]);
  },
};

for (const [name, step] of Object.entries(steps)) {
  console.log(name);
  await step();
}
console.log("all steps passed");
