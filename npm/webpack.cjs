// The plugin for webpack and Rspack.
"use strict";

const fs = require("node:fs");
const path = require("node:path");
const { Gate, TYPESCRIPT, failure } = require("./gate.cjs");
const { pluginFlags } = require("./options.cjs");
const { describe } = require("./webpack-options.cjs");

/** @import { Compilation, Compiler, Module } from "webpack" */
/** @import { Edge, Graph, Resolve } from "./gate.cjs" */

const NAME = "rsc";

/** @param {import("./types/options.cjs").Options} [options] */
function rsc(options = {}) {
  const flags = pluginFlags(options);
  return {
    name: NAME,
    /** @param {Compiler} compiler */
    apply(compiler) {
      // Vite calls `apply` too.
      if (!compiler?.hooks) throw new Error('"rsc-verify/webpack" is a plugin for webpack and Rspack. In Vite, use "rsc-verify/vite".');
      attach(compiler, flags);
    },
  };
}

/**
 * @param {Compiler} compiler
 * @param {string[]} flags
 */
function attach(compiler, flags) {
  /** @type {InstanceType<typeof Gate> | undefined} */
  let gate;
  /** @type {Promise<InstanceType<typeof Gate>>} */
  let started;
  /** @type {Graph} */
  let graph = {};
  let failed = false;

  /** @type {import("./webpack-loader.cjs").LoaderOptions} */
  const options = { transform: async (name, code) => (await started).transform(name, code) };
  const loader = path.join(__dirname, "webpack-loader.cjs");
  // Of the loaders that are enforced so, the last runs first.
  compiler.options.module.rules.push({ test: /\.(ts|tsx|mts|cts)$/, enforce: "pre", use: [{ loader, options, ident: NAME }] });

  compiler.hooks.thisCompilation.tap(NAME, () => {
    const current = (gate ??= new Gate(flags, describe(compiler)));
    graph = {};
    started = current.start(resolverOf(compiler)).then(() => current);
    started.catch(() => {}); // whoever waits for it reports that
  });
  // This is called for child compilations too, such as a worker's.
  compiler.hooks.compilation.tap(NAME, (compilation) => {
    compilation.hooks.finishModules.tap(NAME, (modules) => addModules(graph, compilation, modules));
  });
  compiler.hooks.afterCompile.tapPromise(NAME, async (compilation) => {
    if (compilation.compiler !== compiler) return;
    const { errors, warnings, watchFiles, watchDirs } = await (await started).finish(graph);
    failed = errors.length > 0;
    for (const { text } of errors) compilation.errors.push(failure(text));
    for (const { text } of warnings) compilation.warnings.push(failure(text));
    for (const file of watchFiles) (fs.existsSync(file) ? compilation.fileDependencies : compilation.missingDependencies).add(file);
    // A watched folder takes in all below it, so one that holds the output would start a build after each.
    const output = path.join(compiler.outputPath, path.sep);
    for (const dir of watchDirs) if (fs.existsSync(dir) && !output.startsWith(path.join(dir, path.sep))) compilation.contextDependencies.add(dir);
  });
  compiler.hooks.shouldEmit.tap(NAME, () => (failed && !compiler.watchMode ? false : undefined));

  const close = () => {
    gate?.close();
    gate = undefined;
  };
  for (const hook of [compiler.hooks.done, compiler.hooks.failed]) hook.tap(NAME, () => void (compiler.watchMode || close()));
  compiler.hooks.watchClose.tap(NAME, close);
}

/**
 * This knows aliases and conditions, but not `externals` or the plugins that replace modules. The graph shows those.
 * @param {Compiler} compiler
 * @returns {Resolve}
 */
function resolverOf({ resolverFactory }) {
  return ({ importer, specifier, kind }) => {
    const resolver = resolverFactory.get("normal", { dependencyType: kind === "require-call" ? "commonjs" : "esm" });
    return new Promise((resolve) => resolver.resolve({}, path.dirname(importer), specifier, {}, (error, name) => resolve(error ? undefined : name && unescaped(name))));
  };
}

/** Each bundler has its own mark for a # that starts no fragment. @param {string} name */
function unescaped(name) {
  return name.replaceAll("\0#", "#").replaceAll("\u200b#", "#");
}

/**
 * @param {Module | null | undefined} module
 * @returns {string | undefined} the file whose code the module runs
 */
function nameOf(module) {
  const resource = module && "resource" in module && module.resource;
  return typeof resource === "string" && !module?.type.startsWith("asset") ? unescaped(resource) : undefined;
}

/**
 * @param {Graph} graph
 * @param {Compilation} compilation
 * @param {Iterable<Module>} modules
 */
function addModules(graph, { moduleGraph }, modules) {
  for (const module of modules) {
    if (module.type.startsWith("asset")) continue;
    const name = nameOf(module) ?? module.identifier();
    const isPackage = /[\\/]node_modules[\\/].*\.[cm]?js$/.test(name);
    /** @type {Map<string, Edge>} */
    const edges = new Map();
    for (const { dependency, resolvedModule } of moduleGraph.getOutgoingConnections(module)) {
      // A plugin that replaces a module may change the request, but not what the user wrote.
      const { request, userRequest: original = request, type = "" } = /** @type {{request?: string, userRequest?: string, type?: string}} */ (dependency ?? {});
      const target = nameOf(resolvedModule);
      // Packages are most of a graph, and only their imports of TypeScript can change a proof.
      if (!original || (isPackage && !TYPESCRIPT.test(target ?? ""))) continue;
      const own = type.startsWith("import()") ? "dynamic-import" : type.startsWith("cjs") ? "require-call" : "import-statement";
      // A loader may have compiled one kind of import to another.
      for (const kind of ["import-statement", "dynamic-import", "require-call"]) {
        if (kind === own || !edges.has(kind + original)) edges.set(kind + original, { original, kind, path: target ?? original, external: !target });
      }
    }
    graph[name] = { imports: [...edges.values()] };
  }
}

module.exports = rsc;
