// Shows findings in the terminal and the overlay of Vite's development server. No request waits for a check.
"use strict";

const fs = require("node:fs");
const path = require("node:path");
const { Gate, summary } = require("./gate.cjs");

/** @import { Plugin, ViteDevServer } from "vite" */
/** @import { Message } from "./gate.cjs" */

const SOURCE = /\.(ts|tsx|mts|cts|vue|svelte)(\?.*)?$/;
/** A page asks for its modules in a burst, and an editor may save twice. */
const QUIET_MILLISECONDS = 100;

/**
 * @param {string[]} flags
 * @returns {Omit<Plugin, "name">}
 */
function serverHooks(flags) {
  /** A server that restarts may keep its plugins, and is closed after the next is made. @type {WeakMap<object, Monitor>} */
  const monitors = new WeakMap();
  return {
    configureServer(server) {
      // Vitest runs a development server too.
      if (!process.env.VITEST) monitors.set(server.config, new Monitor(server, flags));
    },
    transform: {
      order: "pre",
      filter: { id: SOURCE },
      handler(_, id) {
        monitors.get(this.environment.getTopLevelConfig())?.serve(id);
      },
    },
    buildEnd() {
      monitors.get(this.environment.getTopLevelConfig())?.close();
    },
  };
}

/** Checks the modules that a server has served, and again whenever a file that they depend on changes. */
class Monitor {
  #server;
  #gate;
  /** @type {Set<string>} */
  #modules = new Set();
  /** The files and folders that the last check depended on. @type {Set<string>} */
  #inputs = new Set();
  /** @type {Message[]} */
  #errors = [];
  /** What the terminal was last told. */
  #printed = "";
  /** @type {NodeJS.Timeout | undefined} */
  #timer;
  #checks = Promise.resolve();
  /** Counts the reasons to check, so that an overtaken check shows nothing. */
  #generation = 0;
  #closed = false;

  /**
   * @param {ViteDevServer} server
   * @param {string[]} flags
   */
  constructor(server, flags) {
    this.#server = server;
    this.#gate = new Gate(flags, { bundler: "vite", dir: server.config.root, watching: true, serving: true });
    server.watcher.on("all", (event, file) => this.#changed(event, file));
    server.ws.on("connection", () => this.#errors.length > 0 && this.#showOverlay());
  }

  /** @param {string} id */
  serve(id) {
    if (!SOURCE.test(id) || this.#modules.has(id)) return;
    this.#modules.add(id);
    this.#schedule();
  }

  close() {
    this.#closed = true;
    clearTimeout(this.#timer);
    this.#gate.close();
  }

  /**
   * @param {string} event
   * @param {string} file
   */
  #changed(event, file) {
    if (event === "unlink") {
      for (const id of this.#modules) if (path.resolve(id.replace(/\?.*/, "")) === file) this.#modules.delete(id);
    }
    // The inputs of a check that is under way are not known yet.
    const mayMatter = SOURCE.test(file) || this.#inputs.has(file) || (event !== "change" && this.#inputs.has(path.dirname(file)));
    if (mayMatter && this.#generation > 0) this.#schedule();
  }

  #schedule() {
    const generation = ++this.#generation;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => (this.#checks = this.#checks.then(() => this.#check(generation))), QUIET_MILLISECONDS).unref();
  }

  /** @param {number} generation */
  async #check(generation) {
    const isCurrent = () => generation === this.#generation && !this.#closed;
    if (!isCurrent()) return;
    try {
      await this.#gate.start();
      const { errors, warnings, watchFiles, watchDirs } = await this.#gate.finish(Object.fromEntries([...this.#modules].map((id) => [id, {}])));
      if (!isCurrent()) return;
      this.#server.watcher.add(watchFiles.filter((file) => !this.#inputs.has(file) && isOutside(this.#server.config.root, file) && fs.existsSync(file)));
      this.#inputs = new Set([...watchFiles, ...watchDirs]);
      this.#show(errors, warnings);
    } catch (error) {
      if (isCurrent()) this.#show([{ text: /** @type {Error} */ (error).message }], []);
    }
  }

  /**
   * @param {Message[]} errors
   * @param {Message[]} warnings
   */
  #show(errors, warnings) {
    const { logger } = this.#server.config;
    const printed = JSON.stringify([errors, warnings]);
    if (printed !== this.#printed) {
      for (const { text } of warnings) logger.warn(text + "\n");
      if (errors.length > 0) logger.error(summary(errors), { timestamp: true });
      else logger.info("rsc found no errors", { timestamp: true });
    }
    const wasShown = this.#errors.length > 0;
    this.#printed = printed;
    this.#errors = errors;
    if (errors.length > 0) this.#showOverlay();
    // Any update closes the overlay. A fix in a file that holds only types sends none.
    else if (wasShown) this.#server.ws.send({ type: "update", updates: [] });
  }

  #showOverlay() {
    const [{ file, line = 1, column = 1 }] = this.#errors;
    const [message, ...frames] = summary(this.#errors).split("\n\n");
    const loc = file ? { file, line, column } : undefined;
    this.#server.ws.send({ type: "error", err: { plugin: "rsc", message, frame: frames.join("\n\n"), stack: "", id: file, loc } });
  }
}

/**
 * @param {string} folder
 * @param {string} file
 */
function isOutside(folder, file) {
  return !file.startsWith(path.join(folder, path.sep));
}

module.exports = { serverHooks };
