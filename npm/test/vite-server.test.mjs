// Vite's development server, in Chromium.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { eventually, load, project, rsc } from "./bundlers.mjs";

const chromium = (process.env.PATH ?? "")
  .split(path.delimiter)
  .map((dir) => path.join(dir, "chromium"))
  .find(fs.existsSync);

const main = (/** @type {string} */ title) => `import type { Side } from "./side";
export const name = (side: Side) => ["<b>", "b"][side].length;
document.title = "${title}";
import.meta.hot?.accept();
`;

test("findings show in the overlay and the terminal, and hold up no update", { skip: !chromium && !process.env.CI && "Chromium is not installed" }, async (t) => {
  const { dir, write } = project(t, {
    "index.html": '<script type="module" src="/main.ts"></script>',
    "globals.d.ts": "declare const document: { title: string };\ninterface ImportMeta { hot?: { accept(): void } }\n",
    "main.ts": main("first"),
    "side.ts": "export type Side = 0 | 1 | 2;\n",
  });
  // rsc does not start until the test lets it.
  const binary = process.env.RSC_BINARY_PATH;
  process.env.RSC_BINARY_PATH = path.join(dir, "slow.sh");
  fs.writeFileSync(process.env.RSC_BINARY_PATH, `#!/bin/sh\nwhile [ -e "$0" ] && [ ! -e go ]; do sleep 0.05; done\nexec "${binary}" "$@"\n`, { mode: 0o755 });

  const vite = await load("vite");
  /** @type {string[]} */
  const terminal = [];
  const print = (/** @type {string} */ text) => terminal.push(text);
  const customLogger = { ...vite.createLogger("silent"), info: print, error: print };
  const server = await vite.createServer({ root: dir, configFile: false, customLogger, plugins: [rsc("vite")], server: { host: "127.0.0.1", port: 0 } });
  const browser = await (await load("playwright-core")).default.chromium.launch({ executablePath: chromium });
  try {
    await server.listen();
    const page = await browser.newPage();
    const titled = (/** @type {string} */ title) => page.waitForFunction(`document.title === "${title}"`);
    await page.goto(server.resolvedUrls.local[0]);
    await titled("first");
    write({ "main.ts": main("second") });
    await titled("second");
    assert.doesNotMatch(terminal.join(), /rsc found/);

    write({ go: "" });
    const overlay = page.locator("vite-error-overlay .window");
    assert.match(await overlay.innerText(), /rsc found 1 error.*main\.ts:2:37.*error\[bounds\].*\["<b>", "b"\]\[side\]/s);
    assert.match(terminal.join(), /error\[bounds\].*main\.ts:2:37/s);
    await page.reload();
    await overlay.waitFor();

    write({ "side.ts": "export type Side = 0 | 1;\n" });
    await overlay.waitFor({ state: "detached" });
    await eventually(() => terminal.includes("rsc found no errors"));
  } finally {
    await Promise.all([browser.close(), server.close()]);
  }
});
