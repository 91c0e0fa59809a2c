// Finds the rsc that a file is to be checked with.
"use strict";

const fs = require("node:fs");
const path = require("node:path");

/**
 * @typedef {object} Project
 * @property {string} root the folder that one server runs in
 * @property {string} command
 * @property {string[]} args
 */

/**
 * Returns the nearest folder at or above another that holds a file.
 * @param {string} folder
 * @param {string} name
 * @returns {string | undefined}
 */
function nearest(folder, name) {
  if (fs.existsSync(path.join(folder, name))) return folder;
  return path.dirname(folder) === folder ? undefined : nearest(path.dirname(folder), name);
}

const LAUNCHER = path.join("node_modules", "rsc-verify", "npm", "rsc.cjs");

/**
 * @param {string} file
 * @param {string} folder the workspace folder that holds it
 * @param {string} setting the value of `rsc.path`
 * @returns {Project | undefined}
 */
function projectOf(file, folder, setting) {
  if (setting !== "") return { root: folder, command: /[\\/]/.test(setting) ? path.resolve(folder, setting) : setting, args: ["lsp"] };
  const root = nearest(path.dirname(file), LAUNCHER);
  // The editor's own Node runs the launcher, since a desktop session may have none on its PATH.
  return root === undefined ? undefined : { root, command: process.execPath, args: [path.join(root, LAUNCHER), "lsp"] };
}

/**
 * Reports whether a file's project is meant to be checked, whether or not rsc is installed.
 * @param {string} file
 */
const isConfigured = (file) => nearest(path.dirname(file), "rsc.yaml") !== undefined;

module.exports = { projectOf, isConfigured };
