import assert, { ok, strictEqual } from "node:assert";
import strict from "node:assert/strict";

export function ends(xs: string[], ys: string[], zs: string[], ws: string[]): (string | undefined)[] {
  assert(xs.length >= 0, "empty");
  ok(ys.length > 0);
  strict.ok(zs.length > 0);
  strictEqual(ws.length, 2);
  strict(ws.length < 9);
  const first = xs[0].trim(); // expect: bounds
  return [first, ys[0].trim(), zs[0].trim(), ws[1].trim()];
}

export function witness(): boolean {
  return ends([], ["a"], ["a"], ["a", "b"]).includes(undefined);
}
