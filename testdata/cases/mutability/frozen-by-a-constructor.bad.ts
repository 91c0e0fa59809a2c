// preset: strict
class Menu {
  readonly items: readonly string[];
  constructor(items: string[]) {
    this.items = Object.freeze(items);
  }
}

export function witness(): void {
  const items = ["a"];
  new Menu(items);
  items.push("b"); // expect: immutability
}
