// preset: strict
import type { nat } from "rsc-verify";
interface User { age: nat }
export function witness() {
  const users = new Set<User>([{ age: -1 }]); // expect: refinement
  return [...users].some((user) => user.age < 0);
}
