// Tests of the JavaScript plugin. internal/e2e runs them, with RSC_BINARY_PATH set.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import rsc from "../esbuild.mjs";

const SAFE = "export const at = (xs: number[], i: number) => xs[i] ?? 0;\n";
const UNSAFE = "export const at = (xs: number[], i: number) => xs[i] + 0;\n";
const TSCONFIG = '{"compilerOptions": {"strict": true, "module": "preserve", "lib": ["es2022"], "types": []}}';
const timeout = 120_000;

/**
 * @param {import("node:test").TestContext} t
 * @param {Record<string, string>} files
 */
function project(t, files) {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "rsc plugin ")));
  t.after(() => fs.rmSync(dir, { recursive: true }));
  /** @type {(name: string, text: string) => void} */
  const write = (name, text) => {
    fs.writeFileSync(path.join(dir, "next"), text); // so that a watcher never sees half a file
    fs.renameSync(path.join(dir, "next"), path.join(dir, name));
  };
  for (const [name, text] of Object.entries({ "tsconfig.json": TSCONFIG, ...files })) write(name, text);
  const options = /** @satisfies {esbuild.BuildOptions} */ ({
    absWorkingDir: dir,
    entryPoints: ["main.ts"],
    bundle: true,
    write: /** @type {false} */ (false),
    logLevel: "silent",
    plugins: [rsc()],
  });
  return { dir, write, options };
}

/** @param {() => boolean | Promise<boolean>} holds */
async function eventually(holds) {
  const signal = AbortSignal.timeout(timeout);
  while (!(await holds())) await sleep(20, undefined, { signal });
}

/**
 * Makes each rsc process note its id in a file, until the test ends.
 * @param {import("node:test").TestContext} t
 * @param {string} dir
 */
function recordProcesses(t, dir) {
  const binary = process.env.RSC_BINARY_PATH;
  const script = path.join(dir, "rsc.sh");
  fs.writeFileSync(script, `#!/bin/sh\necho $$ >> "$0.pids"\nexec "${binary}" "$@"\n`, { mode: 0o755 });
  process.env.RSC_BINARY_PATH = script;
  t.after(() => (process.env.RSC_BINARY_PATH = binary));
  return () => fs.readFileSync(script + ".pids", "utf8").trim().split("\n").map(Number);
}

/** @param {number} pid */
function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

test("a finding is an esbuild message", async (t) => {
  const { options } = project(t, { "main.ts": "/* é */ " + UNSAFE });
  await assert.rejects(esbuild.build(options), (/** @type {esbuild.BuildFailure} */ { errors }) => {
    const { file, line, column, length } = errors[0].location ?? assert.fail("no location");
    assert.deepEqual([errors.length, errors[0].pluginName, file, line, column, length], [1, "rsc", "main.ts", 1, 56, 5]);
    return true;
  });
});

test("options", async (t) => {
  const { options } = project(t, { "main.ts": UNSAFE, "lax.yaml": "preset: casts\n" });
  /** @param {Parameters<typeof rsc>[0]} settings */
  const build = (settings) => esbuild.build({ ...options, plugins: [rsc(settings)] });
  await build({ preset: "casts", cache: false });
  await build({ config: "lax.yaml" });
  assert.match((await build({ unproven: "check" })).outputFiles[0].text, /index out of range/);
  await assert.rejects(build({ unproven: "check", erase: false }), /\[bounds\]/);
  assert.throws(() => rsc(/** @type {{}} */ ({ presett: "casts" })), /unknown option "presett"/);
});

test("stdin is verified", async (t) => {
  const { dir, options } = project(t, {});
  /** @param {string} contents */
  const build = (contents) => esbuild.build({ ...options, entryPoints: undefined, stdin: { contents, loader: "ts", resolveDir: dir } });
  await assert.rejects(build(UNSAFE), /\[bounds\]/);
  assert.match((await build(SAFE)).outputFiles[0].text, /xs\[i\] \?\? 0/);
});

test("a plugin that takes files first fails the build", async (t) => {
  const { options } = project(t, { "main.ts": UNSAFE });
  /** @type {esbuild.Plugin} */
  const other = { name: "other", setup: (build) => build.onLoad({ filter: /\.ts$/ }, () => ({ contents: "" })) };
  await assert.rejects(esbuild.build({ ...options, plugins: [other, rsc()] }), /before rsc could verify it/);
});

test("with erase: false, the next plugin loads the file", async (t) => {
  const { options } = project(t, { "main.ts": UNSAFE, "rsc.yaml": "rules: { bounds: warn }\n" });
  /** @type {esbuild.Plugin} */
  const other = { name: "other", setup: (build) => build.onLoad({ filter: /\.ts$/ }, () => ({ contents: "console.log('other')" })) };
  const { outputFiles, warnings } = await esbuild.build({ ...options, plugins: [rsc({ erase: false }), other] });
  assert.match(outputFiles[0].text, /other/);
  assert.match(warnings[0].text, /\[bounds\]/);
});

test("marked imports and virtual modules are left to other plugins", async (t) => {
  const { dir, write, options } = project(t, { "a.ts": UNSAFE });
  /** @type {esbuild.Plugin} */
  const other = {
    name: "other",
    setup(build) {
      build.onResolve({ filter: /^worker$/ }, () => ({ path: path.join(dir, "a.ts"), namespace: "worker" }));
      build.onResolve({ filter: /^virtual$/ }, () => ({ path: path.join(dir, "virtual.ts") }));
      build.onLoad({ filter: /\.ts$/ }, () => ({ contents: "console.log('from the other plugin')" }));
    },
  };
  /** @type {(code: string, plugins?: esbuild.Plugin[]) => Promise<esbuild.BuildResult<{write: false}>>} */
  const build = (code, plugins = [rsc(), other]) => {
    write("main.js", code);
    return esbuild.build({ ...options, entryPoints: ["main.js"], plugins });
  };
  for (const code of ['import "./a.ts?worker"', 'import "./a.ts" with { type: "macro" }', 'import "worker"']) {
    await assert.rejects(build(code), /\[bounds\]/);
    await assert.rejects(build(code, [other, rsc()]), /before rsc could verify it/);
  }
  assert.match((await build('import "./a.ts?raw"')).outputFiles[0].text, /from the other plugin/);
  assert.match((await build('import "virtual"')).warnings[0].text, /did not verify "virtual.ts"/);
  write("main.ts", 'import text from "./a.ts" with { type: "text" }; export const size = text.length;');
  assert.match((await esbuild.build(options)).outputFiles[0].text, /xs: number/);
});

test("proofs are about the modules that the build takes", async (t) => {
  const { dir, options } = project(t, {
    "main.ts": 'import { index } from "./index"; export const size = ["a", "b"][index].length;',
    "index.ts": "export const index = 1;",
    "index.mock.ts": "export const index = 2;",
  });
  /** @param {esbuild.Plugin["setup"]} setup */
  const beside = (setup) => esbuild.build({ ...options, plugins: [rsc(), { name: "other", setup }] });
  await beside(() => {});
  await assert.rejects(esbuild.build({ ...options, resolveExtensions: [".mock.ts", ".ts"] }), /\[bounds\]/);
  await assert.rejects(beside((build) => build.onResolve({ filter: /index$/ }, () => ({ path: path.join(dir, "index.mock.ts") }))), /\[bounds\]/);
  await assert.rejects(beside((build) => void (build.initialOptions.resolveExtensions = [".mock.ts", ".ts"])), /\[bounds\]/);
});

test("options of any size reach rsc, also from a later plugin", async (t) => {
  const { options } = project(t, { "main.ts": "export function f(xs: number[]) { DEV: if (!xs.length) return 0; return xs[0] + 1; }" });
  await esbuild.build({ ...options, tsconfigRaw: `{} // ${"x".repeat(3_000_000)}`, define: { BIG: JSON.stringify("x".repeat(3_000_000)) } });
  /** @type {esbuild.Plugin} */
  const later = { name: "later", setup: (build) => void (build.initialOptions.dropLabels = ["DEV"]) };
  await assert.rejects(esbuild.build({ ...options, plugins: [rsc(), later] }), /\[bounds\]/);
});

test("one process serves every rebuild, is replaced if it dies, and ends with the context", { timeout }, async (t) => {
  const { dir, write, options } = project(t, { "main.ts": SAFE });
  const pids = recordProcesses(t, dir);
  const context = await esbuild.context(options);
  t.after(() => context.dispose());
  await context.rebuild();
  write("main.ts", UNSAFE);
  await assert.rejects(context.rebuild(), /\[bounds\]/);
  assert.equal(pids().length, 1);

  process.kill(pids()[0], "SIGKILL");
  await eventually(() => context.rebuild().then(() => assert.fail("unsafe code passed"), (error) => /\[bounds\]/.test(error.message)));
  await context.dispose();
  await eventually(() => !pids().some(isRunning));
});

test("watch follows a type-only import", { timeout }, async (t) => {
  const { write, options } = project(t, {
    "main.ts": 'import type { Pair } from "./types"; export const f = (p: Pair) => p[1] + 0;',
    "types.ts": "export type Pair = [number, number];",
  });
  let errors = -1;
  /** @type {esbuild.Plugin} */
  const counter = { name: "counter", setup: (build) => build.onEnd((result) => void (errors = result.errors.length)) };
  const context = await esbuild.context({ ...options, plugins: [rsc(), counter] });
  t.after(() => context.dispose());
  await context.watch();
  await eventually(() => errors === 0);
  write("types.ts", "export type Pair = number[];");
  await eventually(() => errors === 1);
  write("types.ts", "export type Pair = [1, 2];");
  await eventually(() => errors === 0);
});

test("serve gives only verified code", { timeout }, async (t) => {
  const { write, options } = project(t, { "main.ts": UNSAFE });
  const context = await esbuild.context({ ...options, outdir: "out" });
  t.after(() => context.dispose());
  const { port } = await context.serve({ host: "127.0.0.1", port: 0 });
  const get = async () => (await fetch(`http://127.0.0.1:${port}/main.js`)).text();
  assert.match(await get(), /\[bounds\]/);
  write("main.ts", SAFE);
  await eventually(async () => (await get()).includes("xs[i] ?? 0"));
});

test("a binary that cannot start fails the build", async (t) => {
  const { dir, options } = project(t, { "main.ts": SAFE });
  recordProcesses(t, dir);
  process.env.RSC_BINARY_PATH = path.join(dir, "absent");
  await assert.rejects(esbuild.build(options), /could not start rsc/);
});

test("tsup", { timeout }, (t) => {
  const plugin = JSON.stringify(fileURLToPath(new URL("../esbuild.cjs", import.meta.url)));
  const { dir, write } = project(t, {
    "main.ts": UNSAFE,
    "tsup.config.cjs": `module.exports = { entry: ["main.ts"], format: ["esm", "cjs"], esbuildPlugins: [module.require(${plugin})()] };`,
  });
  const cli = fileURLToPath(new URL("../../node_modules/.bin/tsup", import.meta.url));
  const tsup = () => spawnSync(process.execPath, [cli], { cwd: dir, encoding: "utf8" });
  const failed = tsup();
  assert.equal(failed.status, 1);
  assert.match(failed.stderr + failed.stdout, /\[bounds\]/);
  assert.equal(fs.existsSync(path.join(dir, "dist/main.js")), false);
  write("main.ts", SAFE);
  const passed = tsup();
  assert.equal(passed.status, 0, passed.stderr);
  assert.deepEqual(fs.readdirSync(path.join(dir, "dist")), ["main.js", "main.mjs"]);
});
