import type { nat } from "rsc-verify";

interface Clock {
  hour(): nat;
}

interface Watch extends Clock {
  hour(): number;
}

interface Reader {
  read(position: nat): string;
}

interface Strict extends Reader {
  read(position: nat): string;
}

const stopped = { hour: (): nat => 1 };

export const watch: Watch = stopped;

export function loosened(strict: Strict): Reader {
  return strict;
}

export function witness(): boolean {
  const reader = loosened({ read: (position) => (position < 1 ? ["a"][position] : "") });
  return watch.hour() < 0 && reader.read(0) === undefined;
}
