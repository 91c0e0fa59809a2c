// preset: strict
import type { nat } from "rsc-verify";

function ask(_id: number, test: (n: number) => boolean): boolean {
  return test(-1);
}

export function witness(): boolean {
  const ids: [number] = [1];
  return ask(...ids, (n: number) => n > 0);
}
