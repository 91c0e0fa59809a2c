// Reads the options by which bundlers and minifiers replace or drop code.
"use strict";

/** @import { Substitutions } from "./gate.cjs" */

/**
 * @param {(Substitutions | undefined)[]} parts a later one's defines win
 * @returns {Substitutions}
 */
function merged(...parts) {
  const present = parts.filter((part) => part !== undefined);
  return {
    define: Object.assign({}, ...present.map((part) => part.define)),
    dropConsole: present.some((part) => part.dropConsole),
    dropLabels: present.flatMap((part) => part.dropLabels ?? []),
    pure: present.flatMap((part) => part.pure ?? []),
    annotations: present.some((part) => part.annotations),
  };
}

/**
 * Spells each value as code, unless it is a string, which is code already.
 * @param {Record<string, unknown>} [values]
 */
function asCode(values = {}) {
  return Object.fromEntries(Object.entries(values).map(([name, value]) => [name, typeof value === "string" ? value : (JSON.stringify(value) ?? "undefined")]));
}

/**
 * Reads the `compress` options of Terser, SWC or Oxc.
 * @param {any} compress
 * @returns {Substitutions}
 */
function ofCompressor(compress) {
  const { drop_console, dropConsole, dropLabels, pure_funcs, global_defs = {}, treeshake } = compress || {};
  // A name that starts with @ is defined as code, and any other as a value.
  const define = Object.entries(global_defs).map(([name, value]) => (name.startsWith("@") ? [name.slice(1), value] : [name, JSON.stringify(value)]));
  const pure = [pure_funcs ?? [], treeshake?.manualPureFunctions ?? []].flat().filter((name) => typeof name === "string");
  return { dropConsole: Boolean(drop_console || dropConsole), dropLabels, pure, define: Object.fromEntries(define) };
}

/**
 * Reads esbuild's options, which Vite takes too.
 * @param {any} options
 * @returns {Substitutions}
 */
function ofEsbuild(options) {
  const { define, drop, dropLabels, pure } = options || {};
  return { define: asCode(define), dropConsole: drop?.includes("console"), dropLabels, pure };
}

module.exports = { asCode, merged, ofCompressor, ofEsbuild };
