// preset: strict
import type { IArray, Refined } from "rsc-verify";

type Names = Refined<IArray<string>, "len(v) > 0">;

let onUse = () => {};

/*@ trusted */
function used<T>(value: T): T {
  onUse();
  return value;
}

export function first(names: Names): string {
  return used(names)[0].trim();
}

export function witness(): boolean {
  const names = ["Ann"];
  onUse = () => {};
  return first(names) === "";
}
