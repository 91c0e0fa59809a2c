// preset: strict
import type { nat } from "rsc-verify";

const stats = { hits: 0 };

export function hits(other: typeof stats): nat {
  stats.hits++;
  return stats.hits;
}

export function witness(): boolean {
  return hits({ hits: -1 }) < 0;
}
