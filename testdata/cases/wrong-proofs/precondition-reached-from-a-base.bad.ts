import type { NEArray } from "rsc-verify";
class List {
  constructor(readonly items: readonly string[]) {}
  static empty(): List {
    return new this([]);
  }
}
class Menu extends List { // expect: refinement
  constructor(items: NEArray<string>) {
    super([items[0].trim()]);
  }
}
export function witness(): boolean {
  return Menu.empty().items.length > 0;
}
