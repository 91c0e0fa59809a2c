// Runs the witness of each module named on the command line, and prints a JSON array of what happened:
// "" for nothing, else how the fault showed.
import { pathToFileURL } from "node:url";

// What a case logs must not mix with the answer.
console.log = console.error;

/** @type {string[]} */
const outcomes = [];
for (const path of process.argv.slice(2)) {
  try {
    // A fault in the order of initialization shows while the module loads.
    /** @type {{ witness: () => unknown }} */
    const module = await import(pathToFileURL(path).href);
    outcomes.push((await module.witness()) ? "returns true" : "");
  } catch (error) {
    // A ReferenceError is nearly always a mistake in the witness, which must not pass for the fault.
    const mistake = error instanceof ReferenceError && !/before initialization|Must call super/.test(error.message);
    if (mistake) throw new Error(`${path}: the witness is broken`, { cause: error });
    outcomes.push(`throws ${error}`);
  }
}
process.stdout.write(JSON.stringify(outcomes));
