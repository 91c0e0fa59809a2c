import type { nat } from "rsc-verify";

declare function stored<T>(key: string): T;

export function retries(): nat {
  return stored<nat>("retries"); // expect: annotation
}

export function witness(): boolean {
  Object.assign(globalThis, { stored: (_: string, fallback = -1) => fallback });
  return retries() < 0;
}
