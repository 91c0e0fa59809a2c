// Drives each bundler in the same way: it builds main.ts into dist/main.js, with a source map, or rejects with what it reported.

import { execFile } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath, pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { transform } from "esbuild";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const packages = path.join(root, "testdata", "packages", "node_modules");
export const run = promisify(execFile);

/** @type {(name: string) => Promise<any>} */
export const load = (name) => import(pathToFileURL(createRequire(path.join(packages, "index.js")).resolve(name)).href);
/** @type {(bundler: string, options?: object) => any} */
export const rsc = (bundler, options) => createRequire(import.meta.url)(`rsc-verify/${bundler}`)(options);

export const COMPILER_OPTIONS = { strict: true, module: "preserve", target: "es2022", lib: ["es2022"], types: [] };

/**
 * @param {import("node:test").TestContext} t
 * @param {Record<string, string>} files
 */
export function project(t, files) {
  const dir = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "rsc projéct ")));
  t.after(() => fs.rmSync(dir, { recursive: true }));
  /** @param {Record<string, string>} texts */
  function write(texts) {
    for (const [name, text] of Object.entries(texts)) {
      fs.mkdirSync(path.dirname(path.join(dir, name)), { recursive: true });
      fs.writeFileSync(path.join(dir, name), text);
    }
  }
  write({
    "package.json": '{"type": "module"}',
    "tsconfig.json": JSON.stringify({ compilerOptions: COMPILER_OPTIONS, include: ["*.ts"] }),
    "globals.d.ts": "declare const console: { log(...values: unknown[]): void };\n",
    ...files,
  });
  fs.mkdirSync(path.join(dir, "node_modules"), { recursive: true });
  fs.symlinkSync(root, path.join(dir, "node_modules", "rsc-verify"));
  return { dir, write, read: (/** @type {string} */ name) => fs.readFileSync(path.join(dir, name), "utf8") };
}

/** @param {() => unknown} holds */
export async function eventually(holds) {
  const signal = AbortSignal.timeout(120_000);
  while (!(await holds())) await sleep(20, undefined, { signal });
}

/**
 * @typedef {object} Settings
 * @property {object} [options] rsc's own
 * @property {Record<string, string>} [alias] maps a specifier to an absolute path
 * @property {string[]} [conditions]
 * @property {string[]} [external]
 * @property {Record<string, string>} [define]
 * @property {boolean} [dropConsole]
 */

/** @type {(dir: string, settings: Settings) => object} */
export const viteConfig = (dir, { options, alias, conditions, external, define, dropConsole }) => ({
  root: dir,
  configFile: false,
  logLevel: "silent",
  plugins: [rsc("vite", options)],
  resolve: { alias, conditions },
  define,
  build: {
    sourcemap: true,
    minify: false,
    rolldownOptions: { input: path.join(dir, "main.ts"), external, output: { entryFileNames: "main.js", minify: dropConsole && { compress: { dropConsole } } } },
  },
});

/** @type {(dir: string, settings: Settings) => object} */
export const rolldownConfig = (dir, { options, alias, conditions, external, define, dropConsole }) => ({
  cwd: dir,
  logLevel: "silent",
  input: "main.ts",
  external,
  plugins: [rsc("rolldown", options)],
  resolve: { alias, conditionNames: conditions },
  transform: { define },
  output: { dir: path.join(dir, "dist"), sourcemap: true, minify: dropConsole && { compress: { dropConsole } } },
});

/** @type {(dir: string, settings: Settings) => any} */
export const rollupConfig = (dir, { options, alias = {}, external }) => ({
  input: path.join(dir, "main.ts"),
  logLevel: "silent",
  external,
  plugins: [
    {
      name: "typescript",
      resolveId: (/** @type {string} */ id) => alias[id] ?? (/^\.\/\w+$/.test(id) ? path.join(dir, `${id}.ts`) : null),
      transform: (/** @type {string} */ code, /** @type {string} */ id) => transform(code, { loader: "ts", sourcemap: true, sourcefile: id }),
    },
    rsc("rollup", options),
  ],
  output: { dir: path.join(dir, "dist"), sourcemap: true },
});

/**
 * @param {"webpack" | "rspack"} name
 * @param {string} dir
 * @param {Settings} settings
 */
export async function webpackConfig(name, dir, { options, alias = {}, conditions = [], external, define = {}, dropConsole }) {
  const bundler = name === "webpack" ? (await load("webpack")).default : (await load("@rspack/core")).rspack;
  const compress = { drop_console: true };
  const minifier = async () =>
    name === "webpack" ? new (await load("minimizer-webpack-plugin")).default({ parallel: false, terserOptions: { compress } }) : new bundler.SwcJsMinimizerRspackPlugin({ minimizerOptions: { compress } });
  const compiler = name === "webpack" ? { loader: path.join(packages, "ts-loader"), options: { compilerOptions: { sourceMap: true } } } : { loader: "builtin:swc-loader" };
  const config = {
    mode: "production",
    context: dir,
    entry: "./main.ts",
    devtool: "source-map",
    externals: external,
    resolve: { alias, extensions: [".ts", ".js"], conditionNames: [...conditions, "..."] },
    module: { rules: [{ test: /\.ts$/, ...compiler }] },
    optimization: dropConsole ? { minimizer: [await minifier()] } : { minimize: false },
    output: { path: path.join(dir, "dist") },
    plugins: [rsc(name, options), new bundler.DefinePlugin(define)],
  };
  return { bundler, config };
}

/** @param {{bundler: any, config: object}} setup */
export async function runWebpack({ bundler, config }) {
  const stats = await promisify(bundler)(config);
  if (stats.hasErrors()) throw new Error(stats.toString("errors-only"));
}

/** @param {any} config */
export async function runRollup({ output, ...input }) {
  await (await (await load("rollup")).rollup(input)).write(output);
}

const bun = path.join(packages, "@oven", "bun-linux-x64", "bin", "bun");

/** @type {Record<string, {build(dir: string, settings: Settings): Promise<unknown>, lacks?: string[], missing?: boolean}>} */
export const bundlers = {
  vite: { build: async (dir, settings) => (await load("vite")).build(viteConfig(dir, settings)) },
  rolldown: { build: async (dir, settings) => (await load("rolldown")).build(rolldownConfig(dir, settings)) },
  tsdown: {
    async build(dir, { options, alias, conditions, external, define, dropConsole }) {
      const minify = dropConsole && { compress: { dropConsole } };
      const own = { config: false, cwd: dir, entry: "main.ts", logLevel: "silent", sourcemap: true, format: ["esm", "cjs"], fixedExtension: false };
      const inputOptions = { resolve: { conditionNames: conditions } };
      return (await load("tsdown")).build({ ...own, plugins: [rsc("rolldown", options)], alias, define, minify, inputOptions, deps: { neverBundle: external } });
    },
  },
  rollup: { build: (dir, settings) => runRollup(rollupConfig(dir, settings)), lacks: ["conditions", "define", "dropConsole"] },
  webpack: { build: async (dir, settings) => runWebpack(await webpackConfig("webpack", dir, settings)) },
  rspack: { build: async (dir, settings) => runWebpack(await webpackConfig("rspack", dir, settings)) },
  bun: {
    build(dir, { options, conditions, external, define, dropConsole }) {
      const config = { entrypoints: ["main.ts"], outdir: "dist", sourcemap: "linked", conditions, external, define, drop: dropConsole ? ["console"] : [] };
      const script = `await Bun.build({ ...${JSON.stringify(config)}, plugins: [require("rsc-verify/bun")(${JSON.stringify(options)})] })`;
      return run(bun, ["--no-install", "--eval", script], { cwd: dir, env: { ...process.env, DO_NOT_TRACK: "1" } });
    },
    lacks: ["alias"],
    missing: !fs.existsSync(bun),
  },
};
