// preset: strict
import type { nat } from "rsc-verify";

interface Pad {
  (width: nat): boolean;
  (width: nat, fill: string): boolean;
}

export function isNegative(width: nat) {
  return width < 0;
}

const pad: Pad = isNegative;

export const witness = () => pad(1);
