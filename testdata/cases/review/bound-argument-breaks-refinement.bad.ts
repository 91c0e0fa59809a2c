// preset: strict
import type { nat } from "rsc-verify";
interface User { age: nat }
const isUnborn = (user: User) => user.age < 0;
export function witness() {
  return isUnborn.bind(null, { age: -1 })(); // expect: refinement
}
