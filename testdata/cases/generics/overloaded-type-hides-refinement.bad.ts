// preset: strict
import type { nat } from "rsc-verify";

interface Pad {
  (width: number): boolean;
  (width: number, fill: string): boolean;
}

export function isNegative(width: nat) {
  return width < 0;
}

const pad: Pad = isNegative; // expect: refinement

export const witness = () => pad(-1);
