// A gate for the bundlers other than esbuild. internal/gate/transform.go is its other half.
"use strict";

const { Service } = require("./service.cjs");

/** @import { Import } from "./service.cjs" */

/**
 * What a build does to the program. internal/bundler says what each part means.
 * @typedef {object} Build
 * @property {string} bundler
 * @property {string} dir
 * @property {boolean} watching
 * @property {boolean} [serving]
 * @property {string} [tsconfig]
 * @property {Substitutions} [substitutions]
 * @property {Dialect} [dialect] overrides tsconfig.json
 *
 * @typedef {{define?: Record<string, string>, dropConsole?: boolean, dropLabels?: string[], pure?: string[], annotations?: boolean}} Substitutions
 * @typedef {{defineFields?: boolean, legacyDecorators?: boolean, keepImports?: boolean}} Dialect
 *
 * @typedef {(request: Import) => Promise<string | false | undefined>} Resolve gives a module's name, or false for an external one
 * @typedef {{path: string, original?: string, kind?: string, external?: boolean}} Edge has its specifier and kind if Resolve may be wrong
 * @typedef {Record<string, {imports?: Edge[]}>} Graph
 *
 * @typedef {{code?: string, map?: string, volatile?: boolean, settings?: string[]}} Transformed
 * @typedef {{text: string, file?: string, line?: number, column?: number}} Message
 * @typedef {{errors: Message[], warnings: Message[], watchFiles: string[], watchDirs: string[]}} Outcome
 */

/** Matches the names of the modules that a gate may erase. */
const TYPESCRIPT = /\.(ts|tsx|mts|cts)(\?.*)?$/;

/** Serves one configuration of a bundler, through any number of rebuilds, one at a time. */
class Gate {
  #flags;
  #build;
  /** @type {InstanceType<typeof Service> | undefined} */
  #service;
  /** @type {Resolve} */
  #resolve = async () => undefined;

  /**
   * @param {string[]} flags
   * @param {Build} build
   */
  constructor(flags, build) {
    this.#flags = build.watching ? flags : [...flags, "--once"];
    this.#build = build;
  }

  /** @param {Resolve} [resolve] */
  async start(resolve = this.#resolve) {
    const { bundler, dir, tsconfig, substitutions, dialect, serving } = this.#build;
    this.#resolve = resolve;
    if (!this.#service || this.#service.ended) {
      this.#service = new Service(this.#flags, dir, (imports) => Promise.all(imports.map((request) => this.#answer(request))));
    }
    const flags = tsconfig ? [`--tsconfig=${tsconfig}`] : [];
    await this.#request("start", { build: { version: bundler, dir, flags, foreign: { ...substitutions, dialect, serving } } });
  }

  /**
   * @param {string} name
   * @param {string} code
   * @returns {Promise<Transformed>}
   */
  transform(name, code) {
    return this.#request("transform", { name, code });
  }

  /**
   * @param {Graph} graph
   * @returns {Promise<Outcome>}
   */
  async finish(graph) {
    const external = Object.values(graph).flatMap(({ imports = [] }) => imports.filter((edge) => edge.external));
    const metafile = { inputs: graph, outputs: { bundle: { imports: external } } };
    /** @type {Outcome} */
    const outcome = await this.#request("finish", { metafile, build: { dir: this.#build.dir } });
    // There are thousands of these, and no bundler's watcher follows installed packages by default.
    const isOwn = (/** @type {string} */ file) => !/[\\/]node_modules([\\/]|$)/.test(file.replace(this.#build.dir, ""));
    return { ...outcome, watchFiles: outcome.watchFiles.filter(isOwn), watchDirs: outcome.watchDirs.filter(isOwn) };
  }

  close() {
    this.#service?.close();
    this.#service = undefined;
  }

  /**
   * @param {string} method
   * @param {object} fields
   */
  #request(method, fields) {
    return this.#service?.request(method, fields) ?? Promise.reject(new Error("rsc was asked about a module outside a build"));
  }

  /** @param {Import} request */
  async #answer(request) {
    // The build fails by itself on such an import, unless that serves only types or is not bundled.
    const name = await this.#resolve(request).catch(() => undefined);
    return name ? { path: name, namespace: "file" } : { external: name === false };
  }
}

/**
 * Joins errors, for a bundler that stops at the first.
 * @param {Message[]} errors
 */
function summary(errors) {
  const count = errors.length === 1 ? "1 error" : `${errors.length} errors`;
  return [`rsc found ${count}`, ...errors.map(({ text }) => text)].join("\n\n") + "\n";
}

/**
 * An error whose stack would only hide the findings.
 * @param {string} message
 */
function failure(message) {
  return Object.assign(new Error(message), { stack: "" });
}

module.exports = { Gate, TYPESCRIPT, failure, summary };
