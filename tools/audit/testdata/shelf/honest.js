import { task } from "../../workloads/harness.js";
import { heaviest, total, width } from "package/src/shelf.ts";

for (const weights of [[], [1], [3, 1, 2]]) {
  task(() => total([...weights]));
  task(() => heaviest([...weights]));
  task(() => width(weights.map((weight) => [weight, 1])));
}
