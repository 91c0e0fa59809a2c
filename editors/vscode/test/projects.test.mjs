import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { test } from "node:test";
import { isConfigured, projectOf } from "../projects.cjs";

/** @type {(t: import("node:test").TestContext, files: string[]) => string} */
function workspace(t, files) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "rsc-vscode-"));
  t.after(() => fs.rmSync(folder, { recursive: true }));
  for (const file of files) {
    fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
    fs.writeFileSync(path.join(folder, file), "");
  }
  return folder;
}

const LAUNCHER = "node_modules/rsc-verify/npm/rsc.cjs";

test("a file gets the nearest rsc above it", (t) => {
  const folder = workspace(t, [LAUNCHER, `own/${LAUNCHER}`]);
  const at = (/** @type {string} */ file) => projectOf(path.join(folder, file), folder, "");
  assert.deepEqual(at("shared/src/a.ts"), { root: folder, command: process.execPath, args: [path.join(folder, LAUNCHER), "lsp"] });
  assert.equal(at("own/src/a.ts")?.root, path.join(folder, "own"));
});

test("a project with no rsc has no server, and is warned only if it is configured", (t) => {
  const folder = workspace(t, ["checked/rsc.yaml"]);
  assert.equal(projectOf(path.join(folder, "checked/a.ts"), folder, ""), undefined);
  assert.equal(isConfigured(path.join(folder, "checked/src/a.ts")), true);
  assert.equal(isConfigured(path.join(folder, "other/a.ts")), false);
});

test("the setting wins, as a name on PATH or a path from the workspace folder", (t) => {
  const folder = workspace(t, [LAUNCHER]);
  const file = path.join(folder, "src/a.ts");
  assert.deepEqual(projectOf(file, folder, "rsc"), { root: folder, command: "rsc", args: ["lsp"] });
  assert.equal(projectOf(file, folder, "bin/rsc")?.command, path.join(folder, "bin/rsc"));
});
