// The esbuild plugin for JavaScript. It mirrors internal/gate/plugin.go, and leaves the work to an rsc process.
"use strict";

const fs = require("node:fs");
const path = require("node:path");
const { pluginFlags } = require("./options.cjs");
const { Service } = require("./service.cjs");

/** @import { BuildOptions, OnLoadResult, PluginBuild } from "esbuild" */
/** @import { Options } from "./types/options.cjs" */

const NAME = "rsc";
const PRELUDE = "rsc-verify";

/**
 * @param {Options} [options]
 * @returns {import("esbuild").Plugin}
 */
function rsc(options = {}) {
  const flags = pluginFlags(options);
  return refuseOtherBundlers({ name: NAME, setup: (build) => setup(build, flags) });
}

/**
 * Vite, Rollup, Rolldown and tsdown take any object with a name for a plugin, and would verify nothing. They
 * read these hooks as they gather their plugins. The hooks are hidden from esbuild, which refuses unknown keys.
 * @param {import("esbuild").Plugin} plugin
 */
function refuseOtherBundlers(plugin) {
  const hook = { value: refuse };
  // Vite and webpack both call `apply`.
  return Object.defineProperties(plugin, { apply: hook, options: hook, buildStart: hook });
}

function refuse() {
  throw new Error(
    '"rsc-verify/esbuild" is a plugin for esbuild, and would verify nothing in this bundler. ' +
      "Use rsc-verify/vite, /rolldown (for tsdown too), /rollup, /webpack, /rspack or /bun. Before any other bundler, run `rsc check`.",
  );
}

/**
 * @param {PluginBuild} build
 * @param {string[]} flags
 */
async function setup(build, flags) {
  const options = build.initialOptions;
  if (!build.esbuild?.version) refuse(); // Bun.build imitates esbuild, but cannot say how it resolves an import
  const stdin = stdinOf(options);
  const plugins = options.plugins?.map(({ name }) => name) ?? [];
  const hasPlugins = plugins.length > 1;

  /** @type {InstanceType<typeof Service>} */
  let service;
  /** @returns {Promise<string>} the path that stands for stdin, if that is TypeScript */
  async function connect() {
    service = new Service(flags, options.absWorkingDir ?? process.cwd(), (imports) => resolveAll(build, imports));
    return stdin ? service.request("stdin", { stdin }) : "";
  }
  build.onDispose(() => service?.close());
  const stdinPath = await connect();
  if (stdinPath) enterThrough(build, stdinPath);

  /** @type {object | undefined} */
  let description;
  build.onStart(async () => {
    // Later plugins have changed the options by now, and esbuild sees no further changes.
    description ??= {
      build: { flags: buildFlags(options), dir: options.absWorkingDir, nodePaths: options.nodePaths, version: build.esbuild.version, plugins, entries: entriesOf(options) },
      stdin: stdinOf(options),
    };
    if (service.ended) await connect();
    return service.request("start", description);
  });
  /** @type {Required<Pick<OnLoadResult, "warnings" | "watchFiles" | "watchDirs">>} */
  const held = { warnings: [], watchFiles: [], watchDirs: [] };
  build.onLoad({ filter: /\.(ts|tsx|mts|cts)([?#].*)?$/ }, async (args) => {
    /** @type {OnLoadResult} */
    const result = await service.request("load", { module: { path: args.path, namespace: args.namespace, suffix: args.suffix, with: args.with } });
    // In JavaScript any result, even one with no contents, keeps later plugins from the module. So it waits for the next.
    held.warnings = held.warnings.concat(result.warnings ?? []);
    held.watchFiles = held.watchFiles.concat(result.watchFiles ?? []);
    held.watchDirs = held.watchDirs.concat(result.watchDirs ?? []);
    if (hasPlugins && result.contents === undefined && !result.errors) return undefined;
    return { ...result, warnings: held.warnings.splice(0), watchFiles: held.watchFiles.splice(0), watchDirs: held.watchDirs.splice(0) };
  });
  serveRuntime(build);

  // Only the metafile shows what the other plugins have loaded.
  if (hasPlugins) {
    options.metafile = true;
    build.onEnd(async ({ metafile }) => {
      const { errors, warnings = [] } = await service.request("end", { metafile });
      held.watchFiles = [];
      held.watchDirs = [];
      return { errors, warnings: [...held.warnings.splice(0), ...warnings] };
    });
  }
}

/** @param {BuildOptions} options */
function stdinOf({ stdin }) {
  return stdin && { ...stdin, contents: Buffer.from(stdin.contents).toString() };
}

/**
 * @param {PluginBuild} build
 * @param {import("./service.cjs").Import[]} imports
 */
function resolveAll(build, imports) {
  return Promise.all(
    imports.map(async ({ importer, specifier, kind, attributes }) => {
      const options = { importer, kind, namespace: "file", resolveDir: path.dirname(importer) };
      const found = await build.resolve(specifier, attributes ? { ...options, with: JSON.parse(attributes) } : options);
      return { path: found.path, namespace: found.namespace, suffix: found.suffix, external: found.external };
    }),
  );
}

/** @param {import("esbuild").BuildOptions} options */
function entriesOf({ entryPoints = [], inject = [] }) {
  return [...Object.values(entryPoints).map((entry) => (typeof entry === "string" ? entry : entry.in)), ...inject];
}

/**
 * Turns stdin, which esbuild shows to no plugin, into an entry point.
 * @param {PluginBuild} build
 * @param {string} stdinPath
 */
function enterThrough(build, stdinPath) {
  const options = build.initialOptions;
  const others = options.entryPoints ?? [];
  delete options.stdin;
  options.entryPoints = Array.isArray(others) ? [...others, { in: stdinPath, out: "stdin" }] : { ...others, stdin: stdinPath };
  const filter = new RegExp(`^${stdinPath.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}$`);
  build.onResolve({ filter }, () => ({ path: stdinPath }));
}

/** @param {PluginBuild} build */
function serveRuntime(build) {
  build.onResolve({ filter: /^rsc-verify$/ }, () => ({ path: "runtime", namespace: PRELUDE, sideEffects: false }));
  build.onLoad({ filter: /./, namespace: PRELUDE }, () => ({
    contents: fs.readFileSync(path.join(__dirname, "..", "prelude", "index.mjs")),
  }));
}

/**
 * The options that decide which code is bundled and what it means, as esbuild's command line spells them.
 * @param {BuildOptions} options
 */
function buildFlags(options) {
  const { alias, define, loader, drop, external, pure, tsconfigRaw, sourcemap } = options;
  const { tsconfig, platform, packages, conditions, mainFields, resolveExtensions, dropLabels } = options;
  const { bundle, preserveSymlinks, ignoreAnnotations, minify, minifySyntax, minifyWhitespace, minifyIdentifiers } = options;
  const flags = sourcemap ? ["--sourcemap"] : [];
  for (const [name, pairs = {}] of Object.entries({ alias, define, loader })) {
    flags.push(...Object.entries(pairs).map(([key, value]) => `--${name}:${key}=${value}`));
  }
  for (const [name, items = []] of Object.entries({ drop, external, pure })) flags.push(...items.map((item) => `--${name}:${item}`));
  const values = {
    tsconfig, platform, packages, conditions, mainFields, resolveExtensions, dropLabels,
    bundle, preserveSymlinks, ignoreAnnotations, minify, minifySyntax, minifyWhitespace, minifyIdentifiers,
    tsconfigRaw: typeof tsconfigRaw === "object" ? JSON.stringify(tsconfigRaw) : tsconfigRaw,
  };
  for (const [name, value] of Object.entries(values)) {
    if (value) flags.push(`--${name.replace(/[A-Z]/g, (letter) => "-" + letter.toLowerCase())}=${value}`);
  }
  return flags;
}

module.exports = rsc;
