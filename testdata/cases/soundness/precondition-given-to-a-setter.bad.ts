// preset: strict
import type { NEArray } from "rsc-verify";

class Table {
  #title: (names: string[]) => string = () => "";
  set title(make: (names: string[]) => string) {
    this.#title = make;
  }
  show(): string {
    return this.#title([]);
  }
}

const first = (names: NEArray<string>) => names[0].trim();

export function witness(): void {
  const table = new Table();
  table.title = first; // expect: refinement
  table.show();
}
