// Makes the call of each module named on the command line, and prints a JSON array that says whether it failed at its site.
import { pathToFileURL } from "node:url";

// What a case logs must not mix with the answer.
console.log = console.error;

/** @type {boolean[]} */
const outcomes = [];
for (const path of process.argv.slice(2)) {
  /** @type {{ __call: () => unknown, __rule: string, __place: string }} */
  const { __call: call, __rule: rule, __place: place } = await import(pathToFileURL(path).href);
  /** @type {Map<string, boolean>} */
  const failures = new Map();
  let missed = false;
  Object.assign(globalThis, {
    __rscAudit: { executed: new Set(), opaque: new Set(), failures },
    __read: (/** @type {unknown} */ value) => ((missed ||= value === undefined), { value }),
  });
  let result, error;
  try {
    result = call();
  } catch (thrown) {
    error = thrown;
  }
  /** @type {Record<string, boolean>} */
  const shown = { key: missed, guard: result === true, throws: error instanceof RangeError || /empty array|BigInt/.test(String(error)) };
  const recorded = [...failures.keys()].some((site) => site.endsWith(place + rule));
  // The audit's test of a cast is shallow, so the use of the value may be the first to notice.
  outcomes.push(shown[rule] ?? (recorded || (rule === "cast" && error instanceof TypeError)));
}
process.stdout.write(JSON.stringify(outcomes));
