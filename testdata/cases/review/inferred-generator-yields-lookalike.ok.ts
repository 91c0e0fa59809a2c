// preset: strict
import type { nat } from "rsc-verify";
interface User { age: nat }
function* users(first: User) {
  yield first;
  yield { age: 2 };
}
export function witness() { return [...users({ age: 1 })].some((user) => user.age < 0); }
