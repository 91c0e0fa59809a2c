import type { nat } from "rsc-verify";

interface Cursor { at: nat }
function reset<T extends { at: number }>(o: T) { o.at = -1; }
function resetAll<T extends { at: number }>(all: T[]) { for (const o of all) o.at = -1; }
function read<T extends { at: number }>(o: T) { return o.at; }
function same<T extends { at: number }>(o: T) { return o; }
function put<T, K extends keyof T>(o: T, key: K, value: T[K]) { o[key] = value; }
function patch<T extends object>(o: T, changes: Partial<T>) { Object.assign(o, changes); } // expect: variance
export function bounded(c: Cursor, all: Cursor[], small: { at: 0 | 1 }, locked: { readonly at: number }, plain: { at: number }, n: number) {
  reset(c); // expect: refinement
  resetAll(all); // expect: refinement
  reset(small); // expect: variance
  reset(locked); // expect: immutability
  put(c, "at", -1); // expect: refinement
  patch(c, { at: -1 }); // expect: refinement
  reset(plain);
  put(plain, "at", -1);
  read(c);
  same(c).at = n >>> 0;
}

type Tagged = { kind: "a"; a: string; seen: boolean } | { kind: "b"; b: string; seen: boolean };
export function retag(s: Tagged) {
  s.seen = true;
  if (s.kind === "a") s.kind = "a";
  s.kind = "b"; // expect: variance
}

interface Sink { put(item: string | number): number }
const upper = { put(item: string) { return item.toUpperCase().length; } };
export function sink(): Sink {
  return upper; // expect: variance
}
export function textOnly() {
  const s: Sink = upper;
  return s.put("a");
}
