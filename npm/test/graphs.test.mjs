// What is particular to one bundler: the ways in which a module may enter its graph, and its rebuilds.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import * as esbuild from "esbuild";
import { COMPILER_OPTIONS, bundlers, eventually, load, packages, project, rolldownConfig, rollupConfig, rsc, run, runRollup, runWebpack, viteConfig, webpackConfig } from "./bundlers.mjs";

const UNSAFE = "export const at = (xs: number[], i: number) => xs[i] + 0;\n";
const RESET_FIELD = `class Base { constructor() { Object.assign(this, { size: 1 }); } size = 1; }
export class Box extends Base { size: number; }
console.log(new Box().size.toFixed());
`;

test("Vite verifies workers and globs, but not text", async (t) => {
  const { dir, write } = project(t, {
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...COMPILER_OPTIONS, lib: ["es2022", "dom"], types: [path.join(packages, "vite", "client.d.ts")] }, files: ["main.ts"] }),
    "other.ts": UNSAFE,
  });
  for (const main of [
    'new Worker(new URL("./other.ts", import.meta.url), { type: "module" });',
    'import Other from "./other.ts?worker"; new Other();',
    'console.log(import.meta.glob("./o*.ts"));',
  ]) {
    write({ "main.ts": main + "\nexport {};" });
    await assert.rejects(bundlers.vite.build(dir, {}), /error\[bounds\].*other\.ts:1:48/s, main);
  }
  write({ "main.ts": 'import text from "./other.ts?raw"; console.log(text, import.meta.env.MODE.length, import.meta.hot?.data);' });
  await bundlers.vite.build(dir, {});
});

test("Vite proves each environment with its own values", async (t) => {
  const { dir } = project(t, {
    "main.ts": "export const size = import.meta.env.VITE_NAME.length;\n",
    "env.d.ts": "interface ImportMeta { env: { VITE_NAME: string } }\n",
  });
  const { createBuilder } = await load("vite");
  const environments = { client: { define: { "import.meta.env.VITE_NAME": '"rsc"' } }, ssr: {} };
  const builder = await createBuilder({ ...viteConfig(dir, {}), environments, builder: { sharedPlugins: true } });
  await builder.build(builder.environments.client);
  await assert.rejects(builder.build(builder.environments.ssr), /main\.ts:1:21.*defines `import.meta.env.VITE_NAME` as `undefined`/s);
});

test("Vite proves a component under the build's aliases and defines", async (t) => {
  const { dir, write } = project(t, {
    "main.ts": 'export { default } from "./App.vue";\n',
    "pick.ts": "export function pick(): number { return 1; }\n",
    "mock.ts": "export function pick(): number { return 2; }\n",
    "side.d.ts": "declare const SIDE: 0 | 1;\n",
    "App.vue": `<template>é</template>
<script setup lang="ts">
import { pick } from "./pick";
console.log(["a", "b"][pick()].length, ["a", "b"][SIDE].length);
</script>
`,
  });
  fs.symlinkSync(path.join(packages, "vue"), path.join(dir, "node_modules", "vue"));
  const build = async (/** @type {import("./bundlers.mjs").Settings} */ settings) => {
    const config = /** @type {{plugins: unknown[]}} */ (viteConfig(dir, { ...settings, external: ["vue"] }));
    config.plugins.unshift((await load("@vitejs/plugin-vue")).default());
    return (await load("vite")).build(config);
  };
  await build({});
  await assert.rejects(build({ alias: { "./pick": path.join(dir, "mock.ts") } }), /found 1 error.*App\.vue:4:13.*from mock\.ts/s);
  await assert.rejects(build({ define: { SIDE: "2" } }), /found 1 error.*App\.vue:4:40.*defines `SIDE`.*App\.vue:4:51/s);
  // No checked file imports it now.
  write({ "main.ts": 'import "./loader.js";\n', "loader.js": 'import "./App.vue";\n', "loader.d.ts": "" });
  await assert.rejects(build({ define: { SIDE: "2" } }), /App\.vue:4:40/);
});

test("webpack and esbuild verify components that the framework's own plugin compiles", async (t) => {
  const script = (/** @type {string} */ props) => `lang="ts">\n${props}\nconsole.log(names[0].length);\n</script>\n`;
  const safe = (/** @type {string} */ text) => text.replace("names[0]", "names");
  const vue = "<script setup " + script("const { names } = defineProps<{ names: string[] }>();");
  const svelte = "<script " + script("const { names }: { names: string[] } = $props();");
  const { dir, write } = project(t, {});
  for (const name of ["vue", "svelte"]) fs.symlinkSync(path.join(packages, name), path.join(dir, "node_modules", name));
  const withWebpack = async () => {
    const { bundler, config } = await webpackConfig("webpack", dir, { external: ["vue"] });
    const typescript = { loader: path.join(packages, "ts-loader"), options: { transpileOnly: true, appendTsSuffixTo: [/\.vue$/] } };
    const rules = [{ test: /\.vue$/, loader: path.join(packages, "vue-loader") }, { test: /\.ts$/, ...typescript }];
    const { VueLoaderPlugin } = await load("vue-loader");
    await runWebpack({ bundler, config: { ...config, module: { rules }, plugins: [...config.plugins, new VueLoaderPlugin()] } });
  };
  const withEsbuild = async () => {
    const { compile } = (await load("svelte/compiler")).default;
    /** @type {esbuild.Plugin} */
    const compiler = { name: "svelte", setup: (build) => build.onLoad({ filter: /\.svelte$/ }, (file) => ({ contents: compile(fs.readFileSync(file.path, "utf8"), {}).js.code })) };
    const plugins = [compiler, rsc("esbuild", undefined)];
    await esbuild.build({ absWorkingDir: dir, entryPoints: ["main.ts"], bundle: true, packages: "external", write: false, logLevel: "silent", plugins });
  };
  for (const { name, text, build } of [{ name: "App.vue", text: vue, build: withWebpack }, { name: "App.svelte", text: svelte, build: withEsbuild }]) {
    write({ "main.ts": `export { default } from "./${name}";\n`, [name]: text });
    await assert.rejects(build(), (/** @type {Error} */ error) => error.message.includes(`${name}:3:`) && !error.message.includes("$$unseen"));
    write({ [name]: safe(text) });
    await build();
  }
});

test("Rolldown writes two outputs at once, and warns of a virtual module", async (t) => {
  const { dir } = project(t, { "main.ts": 'import "made.ts";\n', "made.d.ts": 'declare module "made.ts";\n' });
  const { plugins, ...config } = /** @type {any} */ (rolldownConfig(dir, {}));
  const maker = { name: "maker", resolveId: (/** @type {string} */ id) => (id === "made.ts" ? "\0made.ts" : null), load: (/** @type {string} */ id) => (id === "\0made.ts" ? "console.log(1)" : null) };
  /** @type {string[]} */
  const logs = [];
  const onLog = (/** @type {string} */ _, /** @type {Error} */ { message }) => logs.push(message);
  const bundle = await (await load("rolldown")).rolldown({ ...config, output: undefined, plugins: [maker, plugins], logLevel: "warn", onLog });
  await Promise.all(["esm", "cjs"].map((format) => bundle.generate({ format })));
  assert.equal(logs.filter((log) => log.includes('rsc did not verify "made.ts"')).length, 2, logs.join());
});

test("Rollup verifies what @rollup/plugin-typescript compiles, and counts on no check in it", async (t) => {
  const { dir, write } = project(t, { "main.ts": UNSAFE });
  const typescript = (await load("@rollup/plugin-typescript")).default;
  const build = (options = {}) => {
    const compiler = typescript({ tsconfig: path.join(dir, "tsconfig.json"), filterRoot: dir, outDir: path.join(dir, "dist") });
    return runRollup({ ...rollupConfig(dir, {}), plugins: [compiler, rsc("rollup", options)] });
  };
  await assert.rejects(build({ unproven: "check" }), /error\[bounds\].*main\.ts:1:48.*cannot insert its run-time check/s);
  write({ "main.ts": UNSAFE.replace("+", "??") });
  await build();
});

test("Rspack proves the fields that SWC defines, whatever tsconfig.json says", async (t) => {
  const compilerOptions = { ...COMPILER_OPTIONS, useDefineForClassFields: false, strictPropertyInitialization: false };
  const { dir } = project(t, { "main.ts": RESET_FIELD, "tsconfig.json": JSON.stringify({ compilerOptions }) });
  await bundlers.rolldown.build(dir, {});
  await run(process.execPath, ["dist/main.js"], { cwd: dir });

  const { bundler, config } = await webpackConfig("rspack", dir, {});
  await assert.rejects(runWebpack({ bundler, config }), /main\.ts:2:/);
  await runWebpack({ bundler, config: { ...config, plugins: [] } });
  await assert.rejects(run(process.execPath, ["dist/main.js"], { cwd: dir }), /toFixed/);
});

for (const name of /** @type {const} */ (["webpack", "rspack"])) {
  test(`${name} proves the module that a plugin puts in another's place`, async (t) => {
    const { dir, write } = project(t, {
      "main.ts": 'import { pick } from "./pick";\nconsole.log(["a", "b"][pick()].length);\n',
      "pick.ts": "export function pick(): number { return 1; }\n",
      "mock.ts": "export function pick(): number { return 2; }\n",
    });
    const build = async () => {
      const { bundler, config } = await webpackConfig(name, dir, {});
      config.plugins.push(new bundler.NormalModuleReplacementPlugin(/^\.\/pick$/, "./mock"));
      return runWebpack({ bundler, config });
    };
    await assert.rejects(build(), /main\.ts:2:13.*takes "\.\/pick" from mock\.ts/s);
    write({ "pick.ts": "export function pick(): number { return 3; }\n", "mock.ts": "export function pick(): number { return 0; }\n" });
    await build();
  });
}

test("Rspack verifies a module whose request turns the loaders off", async (t) => {
  const { dir } = project(t, { "main.ts": 'import "!!builtin:swc-loader!./other.ts";\n', "any.d.ts": 'declare module "!!*";\n', "other.ts": UNSAFE });
  await assert.rejects(bundlers.rspack.build(dir, {}), /other\.ts:1:48/);
});

/** @typedef {(dir: string, tell: (errors: string) => void) => Promise<() => unknown>} Watch starts a watcher, and returns what stops it */

/** @type {(name: string, configOf: typeof rollupConfig) => Watch} */
const watchLikeRollup = (name, configOf) => async (dir, tell) => {
  const watcher = (await load(name)).watch(configOf(dir, {}));
  watcher.on("event", (/** @type {any} */ { code, error }) => (code === "BUNDLE_END" || code === "ERROR") && tell(error?.message ?? ""));
  return () => watcher.close();
};

/** @type {(name: "webpack" | "rspack") => Watch} */
const watchLikeWebpack = (name) => async (dir, tell) => {
  const { bundler, config } = await webpackConfig(name, dir, {});
  const watcher = bundler({ ...config, mode: "development" }).watch({}, (/** @type {Error} */ error, /** @type {any} */ stats) => {
    tell(error?.message ?? (stats.hasErrors() ? stats.toString("errors-only") : ""));
  });
  return () => new Promise((resolve) => watcher.close(resolve));
};

const watchers = {
  rollup: watchLikeRollup("rollup", rollupConfig),
  rolldown: watchLikeRollup("rolldown", rolldownConfig),
  webpack: watchLikeWebpack("webpack"),
  rspack: watchLikeWebpack("rspack"),
};

for (const [name, watch] of Object.entries(watchers)) {
  test(`${name} rebuilds when a file that holds only types is edited`, async (t) => {
    const { dir, write } = project(t, {
      "main.ts": 'import type { Side } from "./side";\nexport const name = (side: Side) => ["a", "b"][side].length;\n',
      "side.ts": "export type Side = 0 | 1 | 2;\n",
    });
    /** @type {string | undefined} */
    let errors;
    const stop = await watch(dir, (text) => (errors = text));
    try {
      await eventually(() => errors?.includes("main.ts:2:37"));
      for (const [type, holds] of /** @type {const} */ ([["0 | 1", /^$/], ["3", /main\.ts:2:37/]])) {
        // A watcher may not be listening yet when it tells of a build.
        let polls = 0;
        await eventually(() => holds.test(errors ?? "none") || void (polls++ % 50 === 0 && write({ "side.ts": `export type Side = ${type};\n` })));
      }
    } finally {
      await stop();
    }
  });
}
