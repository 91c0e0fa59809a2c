import type { IArray } from "rsc-verify";

function lastOf(xs: IArray<string>, log: () => void): string {
  if (xs.length === 0) return "";
  log();
  return xs[xs.length - 1];
}

export function tail(xs: IArray<string>, log: () => void): string;
export function tail(xs: string, log: () => void): string;
export function tail(xs: readonly string[] | string, log: () => void): string {
  return typeof xs === "string" ? xs : lastOf(xs, log);
}

export function witness(): boolean {
  const xs = ["a"];
  return tail(xs, () => {}) === undefined;
}
