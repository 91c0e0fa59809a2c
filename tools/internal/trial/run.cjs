// Runs instrumented programs. A driver stands before this script, and defines
//
//     function* runs(load, random)
//
// which yields one Run for each way to run a program. `load()` makes a new instance of the module.

/** @typedef {{ act: () => void, input: string }} Run */
/** @typedef {{ Site: string, Input: string }} Failure */
/** @typedef {{ Executed: number, Finished: number, Fault?: Failure, Refutation?: Failure }} Outcome */

/** @type {{ Fuel: number, Jobs: { Code: string, Seed: number }[] }} */
const request = JSON.parse(require("node:fs").readFileSync(0, "utf8"));

Error.stackTraceLimit = 0; // most runs end by throwing, and nobody reads the stack

const ILL_TYPED = /of (null|undefined)|is (null|undefined)|not a function|not iterable/;

/** Once a run is over, it may still be unwinding through its own catch blocks. Nothing it does then counts. */
let over = false;
let fuel = 0;
const OVER = new Error("the run is over");

// An async function throws by a rejection, which comes too late to tell whose it is. Only a wrong type must not pass in silence.
process.on("unhandledRejection", (reason) => {
  if (reason instanceof TypeError && ILL_TYPED.test(reason.message)) throw reason;
});

function tick() {
  if (--fuel < 0) over = true;
  if (over) throw OVER;
}

/** @param {unknown} value */
function exact(value) {
  if (typeof value === "number" && Math.abs(value) >= 2 ** 53 && Number.isFinite(value)) over = true;
  return value;
}

/**
 * @param {number} seed
 * @returns {() => number} a stand-in for Math.random
 */
function seeded(seed) {
  let state = Math.imul(seed + 1, 0x9e3779b1) || 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}

/**
 * @param {{ Code: string, Seed: number }} job
 * @returns {Outcome}
 */
function judge({ Code, Seed }) {
  /** @type {Outcome} */
  const outcome = { Executed: 0, Finished: 0 };
  if (Code === "") return outcome;
  const instantiate = new Function("module", "require", "console", "__tick", "__exact", `"use strict";${Code}`);
  const load = () => {
    const module = { exports: {} };
    instantiate(module, () => ({ assert() {}, assume() {} }), { log() {} }, tick, exact);
    return module.exports;
  };
  const executed = new Set();
  let input = "";
  /** @type {(site: string, proven: boolean) => void} */
  const fail = (site, proven) => {
    if (!over) outcome[proven ? "Refutation" : "Fault"] ??= { Site: site, Input: input };
    over = true;
  };
  globalThis.__rscAudit = {
    executed: { add: (site) => over || executed.add(site) },
    opaque: { add: () => (over = true) },
    failures: {
      set(site, proven) {
        fail(site, proven);
        tick(); // keeps a bad write from making a huge array
      },
    },
  };
  Math.random = seeded(Seed);
  for (const run of runs(load, seeded(~Seed))) {
    [over, fuel, input] = [false, request.Fuel, run.input];
    try {
      run.act();
      if (!over) outcome.Finished++;
    } catch (error) {
      if (error instanceof TypeError && ILL_TYPED.test(error.message)) fail(String(error), true);
    }
  }
  outcome.Executed = executed.size;
  return outcome;
}

process.stdout.write(JSON.stringify(request.Jobs.map(judge)));
