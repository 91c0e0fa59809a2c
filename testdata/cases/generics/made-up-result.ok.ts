import type { nat } from "rsc-verify";

declare function stored<T>(key: string, fallback: T): T;

export function retries(): nat {
  return stored<nat>("retries", 3);
}

export function witness(): boolean {
  Object.assign(globalThis, { stored: (_: string, fallback = -1) => fallback });
  return retries() < 0;
}
