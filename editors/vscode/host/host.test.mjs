// Installs the .vsix in a real VS Code, whose server is code-server's and whose window is in Chromium. `make test-vscode` runs it.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import readline from "node:readline";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { fileURLToPath } from "node:url";

const here = path.dirname(fileURLToPath(import.meta.url));
const checkout = path.join(here, "../../..");
const server = path.join(here, "node_modules/code-server/lib/vscode/out/server-main.js");
const { chromium } = createRequire(path.join(checkout, "testdata/packages/"))("playwright-core");
const executablePath = process.env.RSC_BROWSER ?? (process.env.PATH ?? "").split(path.delimiter).map((dir) => path.join(dir, "chromium")).find(fs.existsSync);

const FILES = {
  "tsconfig.json": '{ "compilerOptions": { "strict": true, "lib": ["es2022"], "types": [] } }',
  "a.ts": "export function first(xs: number[], name: string | null): string {\n  if (xs.length === 0) return '';\n  return xs[0] + name!.trim();\n}\n",
  "nested/b.ts": "export const second = (xs: number[]): number => xs[1];\n",
};

/** @param {string} folder */
function writeProject(folder) {
  for (const root of [folder, path.join(folder, "nested")]) {
    fs.mkdirSync(path.join(root, "node_modules"), { recursive: true });
    fs.symlinkSync(checkout, path.join(root, "node_modules/rsc-verify"));
  }
  for (const [name, text] of Object.entries(FILES)) fs.writeFileSync(path.join(folder, name), text);
}

test("the extension gives findings, hover and fixes", { timeout: 300_000 }, async (t) => {
  const home = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "rsc-vscode-")));
  const folder = path.join(home, "my project");
  writeProject(folder);
  // With no gallery and no telemetry, the editor has nobody to call.
  const env = { RSC_BINARY_PATH: path.join(checkout, "bin/rsc"), ...process.env, RSC_CACHE_DIR: home, EXTENSIONS_GALLERY: "{}" };
  const flags = [server, "--server-data-dir", home, "--extensions-dir", path.join(home, "extensions"), "--telemetry-level", "off"];
  fs.cpSync(path.join(here, "driver"), path.join(home, "extensions/driver"), { recursive: true });
  execFileSync(process.execPath, [...flags, "--install-extension", path.join(checkout, "dist/rsc.vsix")], { env, stdio: "pipe" });

  const editor = spawn(process.execPath, [...flags, "--host", "127.0.0.1", "--port", "0", "--without-connection-token", "--disable-workspace-trust"], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  const browser = await chromium.launch({ executablePath });
  t.after(async () => {
    await browser.close();
    // Its extension host and the language servers are in its group.
    if (editor.pid !== undefined && editor.exitCode === null) await Promise.all([once(editor, "exit"), process.kill(-editor.pid)]);
    fs.rmSync(home, { recursive: true, maxRetries: 5 });
  });
  let port;
  for await (const line of readline.createInterface(editor.stdout)) if ((port = /listening on (\d+)/.exec(line)?.[1])) break;
  editor.stdout.resume();
  const page = await browser.newPage();
  await page.route((/** @type {URL} */ url) => url.hostname !== "127.0.0.1", (/** @type {any} */ route) => route.abort());
  await page.goto(`http://127.0.0.1:${port}/?folder=${encodeURIComponent(folder)}`);

  const outcome = path.join(folder, "outcome");
  while (!fs.existsSync(outcome)) await setTimeout(200, undefined, { signal: t.signal });
  const { error, opened, hover, fixed, inNested, restarted } = JSON.parse(fs.readFileSync(outcome, "utf8"));
  assert.ifError(error);
  assert.deepEqual(opened, ["3: cannot prove that `name` is neither null nor undefined"]);
  assert.match(hover, /xs/);
  assert.match(fixed, /name\?\.trim|name == null/);
  assert.deepEqual(inNested, ["1: cannot prove that `1` is an index of `xs`"]);
  assert.deepEqual(restarted, inNested);
});
