import type { NEArray } from "rsc-verify";
class Menu {
  readonly first: string;
  constructor(items: NEArray<string>) {
    this.first = items[0].trim();
  }
}
function make<T>(kind: new (items: readonly string[]) => T): T {
  return new kind([]);
}
export function witness(): boolean {
  return make(Menu).first !== "a"; // expect: refinement
}
