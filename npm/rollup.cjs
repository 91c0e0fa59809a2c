// The plugin for Rollup, Rolldown and tsdown.
"use strict";

const { pluginFlags } = require("./options.cjs");
const { rollupPlugin } = require("./rollup-plugin.cjs");

/** @param {import("./types/options.cjs").Options} [options] */
module.exports = function rsc(options = {}) {
  // Vite reads `apply`, and so keeps this plugin out of its development server.
  return { ...rollupPlugin(pluginFlags(options)), apply: "build" };
};
