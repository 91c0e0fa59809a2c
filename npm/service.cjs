// The plugins' side of `rsc service`. internal/service describes the protocol.
"use strict";

const { spawn } = require("node:child_process");
const readline = require("node:readline");
const { binaryPath, environment } = require("./binary.cjs");

/** @typedef {{importer: string, specifier: string, kind: import("esbuild").ImportKind, attributes?: string}} Import */

/** One rsc process. It keeps Node alive only while a request is waiting. */
class Service {
  /** @type {Map<number, {resolve(result: any): void, reject(error: Error): void}>} */
  #waiting = new Map();
  #nextId = 0;
  #child;
  /** @type {Error | undefined} */
  #failure;

  /**
   * @param {string[]} args
   * @param {string} cwd
   * @param {(imports: Import[]) => Promise<object[]>} resolve answers the service's own requests
   */
  constructor(args, cwd, resolve) {
    const child = spawn(binaryPath(), ["service", "--protocol=3", ...args], { cwd, env: environment(), windowsHide: true });
    this.#child = child;
    let stderr = "";
    child.stderr.setEncoding("utf8").on("data", (text) => (stderr += text));
    child.stdin.on("error", () => {}); // "close" follows, and says more
    child.on("error", (error) => this.#fail(`could not start rsc: ${error.message}`));
    child.on("close", (status, signal) => this.#fail(stderr.trim() || `rsc ended unexpectedly (${signal ?? status})`));
    readline.createInterface({ input: child.stdout }).on("line", (line) => {
      const { id, result, method, imports } = JSON.parse(line);
      if (method) {
        // With no result, the service fails the request that it was asking for.
        resolve(imports).then((answers) => this.#send({ id, result: answers }), () => this.#send({ id }));
        return;
      }
      this.#waiting.get(id)?.resolve(result);
      this.#waiting.delete(id);
      this.#holdIfWaiting();
    });
    this.#holdIfWaiting();
  }

  get ended() {
    return this.#failure !== undefined;
  }

  /**
   * @param {string} method
   * @param {object} [fields]
   * @returns {Promise<any>}
   */
  request(method, fields) {
    return new Promise((resolve, reject) => {
      if (this.#failure) return reject(this.#failure);
      const id = this.#nextId++;
      this.#waiting.set(id, { resolve, reject });
      this.#holdIfWaiting();
      this.#send({ id, method, ...fields });
    });
  }

  /** The process also ends if Node does, since that too closes its input. */
  close() {
    this.#child.stdin.end();
  }

  /** @param {object} message */
  #send(message) {
    this.#child.stdin.write(JSON.stringify(message) + "\n");
  }

  /** @param {string} reason */
  #fail(reason) {
    this.#failure ??= new Error(reason);
    for (const { reject } of this.#waiting.values()) reject(this.#failure);
    this.#waiting.clear();
  }

  #holdIfWaiting() {
    const child = this.#child;
    const pipes = /** @type {import("node:net").Socket[]} */ (child.stdio.slice(0, 3));
    for (const handle of [child, ...pipes]) {
      // Under Bun not every pipe has these methods, and one that lacks them holds nothing.
      if (this.#waiting.size > 0) handle.ref?.();
      else handle.unref?.();
    }
  }
}

module.exports = { Service };
