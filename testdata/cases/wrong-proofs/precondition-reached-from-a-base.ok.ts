import type { NEArray } from "rsc-verify";
class List {
  constructor(readonly items: readonly string[]) {}
  static empty(): List {
    return new List([]);
  }
}
class Menu extends List {
  constructor(items: NEArray<string>) {
    super([items[0].trim()]);
  }
}
export function witness(): boolean {
  return Menu.empty().items.length > 0;
}
