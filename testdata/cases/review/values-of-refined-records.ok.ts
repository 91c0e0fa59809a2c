// preset: strict
import type { nat } from "rsc-verify";
interface User { age: nat }
export function witness() {
  const users = Object.values<User>({ ann: { age: 1 } });
  return users.some((user) => user.age < 0);
}
