// The plugin for Vite.
"use strict";

const { pluginFlags } = require("./options.cjs");
const { dialectOfOxc, rollupPlugin } = require("./rollup-plugin.cjs");
const { asCode, merged, ofCompressor, ofEsbuild } = require("./substitutions.cjs");
const { serverHooks } = require("./vite-server.cjs");

/** @import { Environment, Plugin } from "vite" */

/**
 * @param {import("./types/options.cjs").Options} [options]
 * @returns {Plugin}
 */
function rsc(options = {}) {
  const flags = pluginFlags(options);
  const forBuild = () => rollupPlugin(flags, describe);
  // Each worker is a build of its own, with none of the other plugins.
  return { ...forBuild(), ...serverHooks(flags), config: () => ({ worker: { plugins: () => [forBuild()] } }) };
}

/**
 * @param {{environment?: Environment}} context
 * @returns {import("./rollup-plugin.cjs").Host | undefined}
 */
function describe({ environment }) {
  if (!environment) throw new Error('"rsc-verify/vite" needs Vite 6 or later. In Rollup, Rolldown or tsdown, use "rsc-verify/rollup".');
  if (environment.mode !== "build") return undefined;
  const { root, build, esbuild, oxc } = environment.config;
  const terser = build.minify === "terser" ? ofCompressor(build.terserOptions.compress) : undefined;
  return {
    dir: root,
    wrappers: /[?&](worker|sharedworker|raw)(&|$)/,
    substitutions: merged({ define: definesOf(environment.config) }, ofEsbuild(esbuild), ofEsbuild(oxc), terser),
    dialect: oxc ? dialectOfOxc(oxc) : dialectOfEsbuild(esbuild),
  };
}

/** @param {Environment["config"]} config */
function definesOf({ build, consumer, define, env, keepProcessEnv, mode }) {
  /** @type {Record<string, string>} */
  const defines = { "import.meta.hot": "undefined", "import.meta.env": JSON.stringify({ ...env, SSR: consumer === "server" }) };
  for (const prefix of build.lib || keepProcessEnv ? [] : ["", "global.", "globalThis."]) {
    defines[`${prefix}process.env`] = "{}";
    defines[`${prefix}process.env.NODE_ENV`] = JSON.stringify(process.env.NODE_ENV || mode);
  }
  return { ...defines, ...asCode(define) };
}

/**
 * Before version 8, Vite compiles with esbuild.
 * @param {any} esbuild
 */
function dialectOfEsbuild(esbuild) {
  const { tsconfigRaw = {} } = esbuild || {};
  const options = (typeof tsconfigRaw === "string" ? JSON.parse(tsconfigRaw) : tsconfigRaw).compilerOptions ?? {};
  return { defineFields: options.useDefineForClassFields, legacyDecorators: options.experimentalDecorators, keepImports: options.verbatimModuleSyntax };
}

module.exports = rsc;
