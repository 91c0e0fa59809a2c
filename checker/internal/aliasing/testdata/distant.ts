import type { Immutable, nat } from "rsc-verify";

type Five<T> = { readonly a: { readonly b: { readonly c: { readonly d: { readonly e: T } } } } };
type Locked = Five<{ readonly x: number; y: number }>;
type Open = Five<{ x: number; y: number }>;
declare function unseen(value: Open): void;

function setX(o: Open) { o.a.b.c.d.e.x = 1; }
function setY(o: Open) { o.a.b.c.d.e.y = 1; }
function getX(o: Open) { return o.a.b.c.d.e.x; }
export function deep(o: Locked) {
  setX(o); // expect: immutability
  setY(o);
  getX(o);
  unseen(o); // expect: immutability
}
export function fresh() {
  const o: Locked = { a: { b: { c: { d: { e: { x: 0, y: 0 } } } } } };
  setX(o);
}

function addNull(o: Five<(string | null)[]>) { o.a.b.c.d.e.push(null); }
function addText(o: Five<(string | null)[]>) { o.a.b.c.d.e.push(""); }
export function deepVariance(o: Five<string[]>) {
  addNull(o); // expect: variance
  addText(o);
}

interface Cursor { at: nat }
function rewind(o: Five<{ at: number }>) { o.a.b.c.d.e.at = -1; }
export function deepRefinement(o: Five<Cursor>) {
  rewind(o); // expect: refinement
}

function clear(o: Five<number[]>) { o.a.b.c.d.e.pop(); }
export function deepPromise(): Immutable<Five<number[]>> {
  const o = { a: { b: { c: { d: { e: [1] } } } } };
  later(() => clear(o));
  return o; // expect: immutability
}
declare function later(run: () => void): void;

interface Chain { readonly x: number; readonly next?: Chain }
interface OpenChain { x: number; readonly next?: OpenChain }
function setSecond(o: OpenChain) { if (o.next) o.next.x = 1; }
function sum(o: OpenChain): number { return o.x + (o.next ? sum(o.next) : 0); }
export function recursive(o: Chain) {
  setSecond(o); // expect: immutability
  sum(o);
}

interface Growing<T> { readonly value: T; readonly next: Growing<readonly T[]> }
export function endless(o: Growing<string>): Growing<string | null> {
  return o; // expect: immutability
}
