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

const first = (names: string[]) => names.join().trim();

export function witness(): void {
  const table = new Table();
  table.title = first;
  table.show();
}
