// preset: strict
import type { ArrayN } from "rsc-verify";

class Colour {
  #parts: ArrayN<number, 3> = [0, 0, 0];
  set rgb(parts: ArrayN<number, 3>) {
    this.#parts = parts;
  }
  blue(): string {
    return this.#parts[2].toFixed();
  }
}

export function witness(): void {
  const parts = [1, 2, 3];
  const colour = new Colour();
  colour.rgb = parts;
  parts.length = 0; // expect: immutability
  colour.blue();
}
