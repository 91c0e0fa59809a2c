// Reads what a configuration of webpack or Rspack does to the program.
"use strict";

const { merged, ofCompressor, ofEsbuild } = require("./substitutions.cjs");

/** @import { Build, Dialect } from "./gate.cjs" */

/**
 * @param {import("webpack").Compiler} compiler
 * @returns {Build}
 */
function describe(compiler) {
  const { module, optimization, plugins } = compiler.options;
  const mode = optimization.nodeEnv ? { define: { "process.env.NODE_ENV": JSON.stringify(optimization.nodeEnv) } } : undefined;
  const minifiers = optimization.minimize ? (optimization.minimizer ?? []) : [];
  const loaders = loadersOf(module.rules);
  const named = (/** @type {string} */ name) => loaders.filter(({ loader }) => loader.includes(name)).map(({ options }) => options ?? {});
  return {
    bundler: "rspack" in compiler ? "rspack" : "webpack",
    dir: compiler.context,
    watching: compiler.watchMode,
    substitutions: merged({ annotations: true }, mode, ...plugins.map(ofDefinePlugin), ...minifiers.flatMap(ofMinifier), ...named("esbuild-loader").map(ofEsbuild)),
    dialect: named("swc-loader").map(dialectOfSwc)[0],
  };
}

/** @param {any} plugin */
function ofDefinePlugin(plugin) {
  // Rspack's keeps its arguments as they were given.
  return plugin?.constructor.name === "DefinePlugin" ? { define: Object.fromEntries(defines(plugin.definitions ?? plugin._args[0], "")) } : undefined;
}

/**
 * An object defines each of its members too. A value that is worked out for each module is left to its declaration.
 * @param {Record<string, unknown>} definitions
 * @param {string} prefix
 * @returns {[string, string][]}
 */
function defines(definitions, prefix) {
  return Object.entries(definitions).flatMap(([name, value]) => {
    const code = codeOf(value);
    const members = isPlain(value) ? defines(value, `${prefix}${name}.`) : [];
    return code === undefined ? members : [[prefix + name, code], ...members];
  });
}

/**
 * @param {unknown} value
 * @returns {string | undefined}
 */
function codeOf(value) {
  if (!Array.isArray(value) && !isPlain(value)) {
    if (typeof value === "object" && value !== null && !(value instanceof RegExp)) return undefined;
    return typeof value === "bigint" ? `${value}n` : typeof value === "function" ? `(${value})` : String(value);
  }
  const codes = Object.values(value).map(codeOf);
  if (codes.includes(undefined)) return undefined;
  return Array.isArray(value) ? `[${codes}]` : `{${Object.keys(value).map((key, i) => `${JSON.stringify(key)}:${codes[i]}`)}}`;
}

/**
 * @param {unknown} value
 * @returns {value is Record<string, unknown>}
 */
function isPlain(value) {
  return typeof value === "object" && value !== null && [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/** @param {any} plugin TerserPlugin, MinimizerPlugin, SwcJsMinimizerRspackPlugin or EsbuildPlugin */
function ofMinifier(plugin) {
  const options = [plugin?.options?.minimizer?.options, plugin?._args?.[0]?.minimizerOptions, plugin?.options].flat().filter(Boolean);
  return options.flatMap((each) => [ofCompressor(each.compress), ofEsbuild(each)]);
}

/**
 * @param {any} rules
 * @returns {{loader: string, options?: any}[]} the loaders that may compile a .ts file
 */
function loadersOf(rules) {
  return [rules].flat().flatMap((rule) => {
    if (typeof rule === "string") return [{ loader: rule }];
    if (!rule || typeof rule !== "object" || (rule.test instanceof RegExp && !["a.ts", "a.tsx"].some((name) => name.match(rule.test)))) return [];
    return [...(rule.loader ? [rule] : []), ...[rule.use, rule.oneOf, rule.rules].flatMap(loadersOf)];
  });
}

/**
 * SWC reads no tsconfig.json.
 * @param {any} options
 * @returns {Dialect}
 */
function dialectOfSwc({ jsc: { transform = {} } = {} }) {
  return {
    defineFields: transform.useDefineForClassFields ?? true,
    legacyDecorators: transform.legacyDecorator,
    keepImports: transform.verbatimModuleSyntax ?? false,
  };
}

module.exports = { describe };
