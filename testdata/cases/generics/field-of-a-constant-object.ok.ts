// preset: strict
import type { nat } from "rsc-verify";

const stats = { hits: 0, misses: 0 };

export function record(hit: boolean): void {
  if (hit) stats.hits++;
  else stats.misses++;
}

export function hits(): nat {
  return stats.hits;
}

export function witness(): boolean {
  record(false);
  return hits() < 0;
}
