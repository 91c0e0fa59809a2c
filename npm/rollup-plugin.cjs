// What the plugins for Rollup, Rolldown and Vite's builds share.
"use strict";

const path = require("node:path");
const { Gate, TYPESCRIPT, failure, summary } = require("./gate.cjs");
const { merged, ofCompressor } = require("./substitutions.cjs");

/** @import { Plugin, PluginContext, InputOptions, OutputOptions } from "rolldown" */
/** @import { Build, Dialect } from "./gate.cjs" */

/**
 * What a tool on top of the bundler adds. `wrappers` matches the modules that only lead to a file, which is not bundled here.
 * @typedef {Pick<Partial<Build>, "dir" | "substitutions" | "dialect"> & {wrappers?: RegExp}} Host
 */

/**
 * One plugin object may serve several builds at once, such as tsdown's formats or Vite's environments, and its hooks
 * cannot tell which is calling. So it only adds a plugin of its own to each.
 * @param {string[]} flags
 * @param {(context: any) => Host | undefined} [describeHost] gives nothing if this is no build
 * @returns {Pick<Plugin, "name" | "options" | "closeWatcher">}
 */
function rollupPlugin(flags, describeHost = () => ({})) {
  const gates = new Gates(flags);
  return {
    name: "rsc",
    options: {
      order: "post",
      handler(input) {
        const host = describeHost(this);
        return host && { ...input, plugins: [pluginOfBuild(gates, input, host), input.plugins] };
      },
    },
    closeWatcher: () => gates.close(),
  };
}

/** Keeps a watched build's gate for the next build with the same options. */
class Gates {
  #flags;
  /** @type {Map<string, InstanceType<typeof Gate>>} */
  #idle = new Map();

  /** @param {string[]} flags */
  constructor(flags) {
    this.#flags = flags;
  }

  /** @param {Build} build */
  borrow(build) {
    const key = JSON.stringify(build);
    const gate = this.#idle.get(key) ?? new Gate(this.#flags, build);
    this.#idle.delete(key);
    return { gate, giveBack: () => (build.watching && !this.#idle.has(key) ? void this.#idle.set(key, gate) : gate.close()) };
  }

  close() {
    for (const gate of this.#idle.values()) gate.close();
    this.#idle.clear();
  }
}

/**
 * @param {Gates} gates
 * @param {InputOptions} input
 * @param {Host} host
 * @returns {Plugin & {shouldTransformCachedModule(module: {id: string}): true | undefined}}
 */
function pluginOfBuild(gates, input, host) {
  /** Rolldown builds anew for each output, and tells of that first. @type {Map<string, OutputOptions["minify"]>} */
  const minifiers = new Map();
  /** @type {ReturnType<Gates["borrow"]>} */
  let lease;
  /** Two outputs that are written at once take turns. */
  let turn = Promise.resolve();
  let endTurn = () => {};
  const isCode = (/** @type {string} */ id) => !host.wrappers?.test(id);
  return {
    name: "rsc",
    outputOptions: { order: "post", handler: ({ minify }) => void minifiers.set(JSON.stringify(minify), minify) },
    async buildStart() {
      if (!this.meta.watchMode) {
        /** @type {() => void} */
        let end = () => {};
        const earlier = turn;
        turn = new Promise((resolve) => (end = resolve));
        await earlier;
        endTurn = end;
      }
      lease = gates.borrow(describe(this, input, [...minifiers.values()], host));
      await lease.gate.start(resolverOf(this));
    },
    // What is erased from a module may change while its text does not.
    shouldTransformCachedModule: ({ id }) => TYPESCRIPT.test(id) || undefined,
    transform: {
      order: "pre",
      filter: { id: TYPESCRIPT },
      async handler(source, id) {
        if (!TYPESCRIPT.test(id) || !isCode(id)) return null; // an older bundler ignores the filter
        const { code, map } = await lease.gate.transform(id, source);
        return code === undefined ? null : { code, map };
      },
    },
    async buildEnd(error) {
      try {
        if (!error) report(this, await lease.gate.finish(graphOf(this, isCode)));
      } finally {
        lease?.giveBack();
        endTurn();
      }
    },
  };
}

/**
 * @param {PluginContext} context
 * @param {InputOptions} input
 * @param {OutputOptions["minify"][]} minifiers
 * @param {Host} host
 * @returns {Build}
 */
function describe({ meta }, { cwd = ".", transform = {}, treeshake, tsconfig }, minifiers, host) {
  const dir = host.dir ?? path.resolve(cwd);
  const { annotations = true, manualPureFunctions: pure = [] } = typeof treeshake === "object" ? treeshake : {};
  const own = { define: transform.define, dropLabels: transform.dropLabels, pure: [...pure], annotations };
  const minified = minifiers.map((minify) => ofCompressor(typeof minify === "object" && minify.compress));
  return {
    bundler: meta.rolldownVersion ? `rolldown ${meta.rolldownVersion}` : `rollup ${meta.rollupVersion}`,
    dir,
    watching: meta.watchMode,
    tsconfig: typeof tsconfig === "string" ? path.resolve(dir, tsconfig) : undefined,
    substitutions: merged(own, ...minified, host.substitutions),
    dialect: { ...(tsconfig === false && UNCONFIGURED), ...dialectOfOxc(transform), ...host.dialect },
  };
}

/** How Oxc compiles a file under no tsconfig.json. */
const UNCONFIGURED = { defineFields: true, legacyDecorators: false, keepImports: false };

/**
 * @param {InputOptions["transform"]} options
 * @returns {Dialect}
 */
function dialectOfOxc({ typescript, decorator } = {}) {
  const removesFields = typescript?.removeClassFieldsWithoutInitializer;
  const dialect = {
    defineFields: removesFields === undefined ? undefined : !removesFields,
    legacyDecorators: decorator?.legacy,
    keepImports: typescript?.onlyRemoveTypeImports,
  };
  return Object.fromEntries(Object.entries(dialect).filter(([, value]) => value !== undefined));
}

/**
 * @param {PluginContext} context
 * @returns {import("./gate.cjs").Resolve}
 */
function resolverOf(context) {
  return async ({ importer, specifier, kind, attributes }) => {
    // Rolldown reads the kind, and Rollup the attributes.
    const options = { kind: /** @type {"import-statement"} */ (kind), attributes: JSON.parse(attributes ?? "{}") };
    const found = await context.resolve(specifier, importer, options);
    return found ? !found.external && found.id : undefined;
  };
}

/**
 * The bundler keeps no specifiers, and needs none here: it has resolved each import as it told rsc that it would.
 * @param {PluginContext} context
 * @param {(id: string) => boolean} isCode
 */
function graphOf(context, isCode) {
  /** @type {import("./gate.cjs").Graph} */
  const graph = {};
  for (const id of context.getModuleIds()) {
    const module = context.getModuleInfo(id);
    if (typeof module?.code !== "string" || !isCode(id)) continue;
    // A page's <script src> takes no export. Its inline scripts are modules of their own.
    const imported = id.endsWith(".html") ? [] : [...module.importedIds, ...module.dynamicallyImportedIds];
    graph[id] = { imports: imported.filter((name) => TYPESCRIPT.test(name)).map((name) => ({ path: name })) };
  }
  return graph;
}

/**
 * @param {PluginContext & {getWatchFiles?(): string[]}} context
 * @param {import("./gate.cjs").Outcome} outcome
 */
function report(context, { errors, warnings, watchFiles }) {
  for (const file of watchFiles) context.addWatchFile(file);
  for (const { text } of warnings) context.warn(text + "\n");
  // Rollup watches only the files that a failure names.
  if (errors.length > 0) throw Object.assign(failure(summary(errors)), { watchFiles: context.getWatchFiles?.() });
}

module.exports = { dialectOfOxc, rollupPlugin };
