// Runs a workload's tasks one after another, and prints which sites ran and which failed.
import { writeSync } from "node:fs";

/** @type {(() => unknown)[]} */
const tasks = [];

/**
 * Adds a piece of work. It may throw: many are given input that the package refuses.
 * @param {() => unknown} work
 */
export function task(work) {
  tasks.push(work);
}

let state = 1;

/** @returns {number} a seeded stand-in for Math.random */
Math.random = () => (state = (state * 48271) % 2147483647) / 2147483647;

/** @type {(limit: number) => number} */
export const below = (limit) => Math.floor(Math.random() * limit);

/** @type {<T>(choices: readonly T[]) => T} */
export const pick = (choices) => choices[below(choices.length)];

/** @type {<T>(length: number, make: (index: number) => T) => T[]} */
export const times = (length, make) => Array.from({ length }, (_, index) => make(index));

/** @type {Set<string>[]} */
const [executed, faults, refutations, consequences] = times(4, () => new Set());

/** Once an unproven site has failed, proofs promise nothing for the rest of the task. */
let excused = false;

// Failures are sorted as they happen: in `rows[i][0]` two sites have one label, so a map of labels would keep only the last.
globalThis.__rscAudit = {
  executed,
  opaque: new Set(),
  failures: {
    /** @type {(site: string, proven: boolean) => void} */
    set(site, proven) {
      (!proven ? faults : excused ? consequences : refutations).add(site);
      excused ||= !proven;
    },
  },
};

const fuel = Number(process.env.RSC_AUDIT_FUEL) || Infinity;
let iterations = 0;

/**
 * Prints the result and exits. It cannot throw or wait, since a loop that does not end may be on the stack.
 * @returns {never}
 */
function finish() {
  const sites = { Executed: [...executed].sort(), Faults: [...faults], Refutations: [...refutations], Consequences: [...consequences] };
  const reply = Buffer.from(JSON.stringify({ Tasks: tasks.length, Iterations: iterations, OutOfFuel: iterations > fuel, ...sites }));
  for (let written = 0; written < reply.length; ) {
    try {
      written += writeSync(1, reply, written);
    } catch (error) {
      if (error.code !== "EAGAIN") process.exit(1);
    }
  }
  process.exit(0);
}

/** Each iteration of the package's loops calls this. */
globalThis.__tick = () => {
  if (++iterations > fuel) finish();
};

async function runAll() {
  for (const work of tasks) {
    excused = false;
    try {
      await work();
    } catch {
      // The sites that it reached still count.
    }
  }
  finish();
}

console.log = console.warn = console.error = () => {};
process.on("unhandledRejection", () => {});
process.on("uncaughtException", () => {});
setImmediate(runAll);
