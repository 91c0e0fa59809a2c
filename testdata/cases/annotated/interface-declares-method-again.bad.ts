import type { nat } from "rsc-verify";

interface Clock {
  hour(): nat;
}

interface Watch extends Clock {
  hour(): number;
}

interface Reader {
  read(position: number): string;
}

interface Strict extends Reader {
  read(position: nat): string;
}

const stopped = { hour: (): number => -1 };

export const watch: Watch = stopped; // expect: refinement

export function loosened(strict: Strict): Reader {
  return strict; // expect: refinement
}

export function witness(): boolean {
  const reader = loosened({ read: (position) => (position < 1 ? ["a"][position] : "") });
  return watch.hour() < 0 && reader.read(-1) === undefined;
}
