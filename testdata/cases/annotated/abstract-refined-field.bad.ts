import type { nat } from "rsc-verify";

abstract class Shape {
  abstract readonly sides: nat;
  onDraw = (): void => {};
}

export class Square extends Shape { // expect: refinement
  readonly sides: number = -4;
}

export function witness(): boolean {
  return new Square().sides < 0;
}
