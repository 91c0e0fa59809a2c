// The plugin for Bun.build.
"use strict";

const fs = require("node:fs/promises");
const path = require("node:path");
const { Gate, TYPESCRIPT, failure, summary } = require("./gate.cjs");
const { pluginFlags } = require("./options.cjs");
const { asCode } = require("./substitutions.cjs");

/** @import { Graph } from "./gate.cjs" */

/** @param {import("./types/options.cjs").Options} [options] */
function rsc(options = {}) {
  const flags = pluginFlags(options);
  return { name: "rsc", setup: (/** @type {any} */ build) => setup(build, flags) };
}

/**
 * @param {any} build
 * @param {string[]} flags
 */
function setup(build, flags) {
  const { config } = build;
  const { Bun } = /** @type {any} */ (globalThis);
  if (!Bun || !config?.entrypoints) throw new Error('"rsc-verify/bun" is a plugin for Bun.build. With esbuild, use "rsc-verify/esbuild", under Bun too.');
  const dir = process.cwd();
  config.metafile ||= true;
  /** @type {InstanceType<typeof Gate>} */
  let gate;
  build.onStart(() => {
    const { define, drop = [], ignoreDCEAnnotations, tsconfig } = config;
    const substitutions = { define: asCode(define), dropConsole: drop.includes("console"), pure: drop, annotations: !ignoreDCEAnnotations };
    gate = new Gate(flags, { bundler: `bun ${Bun.version}`, dir, watching: false, tsconfig: tsconfig && path.resolve(tsconfig), substitutions });
    // This is how Bun resolves as it runs. The metafile shows where the build has differed.
    return gate.start(async ({ importer, specifier }) => Bun.resolveSync(specifier, path.dirname(importer)));
  });
  build.onLoad({ filter: TYPESCRIPT }, async (/** @type {{path: string, loader: string}} */ { path: file, loader }) => {
    if (!["ts", "tsx"].includes(loader)) return undefined;
    const { code } = await gate.transform(file, await fs.readFile(file, "utf8"));
    return code === undefined ? undefined : { contents: code, loader };
  });
  build.onEnd(async (/** @type {{success: boolean, metafile: any, outputs: {path: string}[]}} */ { success, metafile, outputs }) => {
    try {
      if (!success) return;
      const { errors, warnings } = await gate.finish(graphOf(metafile, dir));
      for (const { text } of warnings) console.warn(text + "\n");
      if (errors.length === 0) return;
      // Bun has written these by now.
      if (config.outdir || config.compile) await Promise.all(outputs.map((output) => fs.rm(output.path, { force: true })));
      throw failure(summary(errors));
    } finally {
      gate.close();
    }
  });
}

/**
 * @param {import("esbuild").Metafile} metafile
 * @param {string} dir
 * @returns {Graph}
 */
function graphOf({ inputs }, dir) {
  const edgeOf = (/** @type {{path: string, kind: string, original?: string, external?: boolean}} */ edge) => ({ ...edge, original: edge.original ?? edge.path });
  return Object.fromEntries(Object.entries(inputs).map(([name, { imports }]) => [path.resolve(dir, name), { imports: imports.map(edgeOf) }]));
}

module.exports = rsc;
