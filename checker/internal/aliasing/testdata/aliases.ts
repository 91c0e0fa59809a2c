import type { ArrayN, IArray, Immutable, NEArray, Refined, Unique, nat, natLT, pos } from "rsc-verify";

interface P { x: number }
interface Conf { name: string; inner: P; list: number[] }
declare function takes(xs: IArray<number>): void;
declare function deep(conf: Immutable<Conf>): void;
declare function unseen(value: Conf): void;

export class Holder {
  readonly xs: IArray<number>;
  readonly ys: IArray<number>;
  constructor(xs: number[], ys: readonly number[]) {
    this.xs = xs; // expect: immutability
    this.ys = Array.from(ys);
  }
}
export function stashed(keep: number[][]) {
  const xs = [1];
  keep.push(xs);
  takes(xs); // expect: immutability
}
let cache: number[] = [];
function cached() { return cache; }
export function grow() { cache.push(1); }
export function viaResult() {
  takes(cached()); // expect: immutability
}
export function viaObject() {
  const state = { xs: [1] };
  takes(state.xs);
  state.xs.pop(); // expect: immutability
}
export async function viaAwait(pending: Promise<number[]>) {
  takes(await pending); // expect: immutability
  takes(await Promise.all([1, 2].map(async (n) => n)));
}
export function viaLoop(rows: number[][]) {
  for (const row of rows) takes(row); // expect: immutability
  for (const row of [[1], [2]]) takes(row);
  takes("1,2".split(",").map(Number));
  takes([...new Set(rows.flat())]);
}
export function viaHelper() {
  const xs: number[] = [];
  const add = (n: number) => xs.push(n);
  add(1);
  function addTwo() { add(1); add(2); }
  addTwo();
  takes(xs);
}
export function viaHelperLater() {
  const xs: number[] = [];
  const add = (n: number) => xs.push(n);
  takes(xs);
  add(1); // expect: immutability
}
export function deepWrites(conf: Immutable<Conf>, table: Immutable<Map<string, P>>) {
  conf.inner.x++; // expect: immutability
  delete (conf as Partial<Conf>).name; // expect: immutability
  const list = conf.list;
  list.sort(); // expect: immutability
  const copy = { ...conf };
  copy.name = "";
  const other = { ...conf }; // expect: immutability
  other.inner.x = 1;
  unseen(conf); // expect: immutability
  table.clear(); // expect: immutability
  const found = table.get("a");
  if (found) found.x = 1; // expect: immutability
  for (const p of table.values()) p.x = 1; // expect: immutability
  Object.assign(conf.inner, { x: 1 }); // expect: immutability
  deep({ ...conf, name: "other" });
  const sorted = [...conf.list].sort();
  return sorted.concat(conf.list.filter((n) => n > 0));
}
export function update(conf: Immutable<Conf>): Immutable<Conf> {
  const next = { ...conf, list: [...conf.list, 1] };
  return next;
}
export function leak(conf: Immutable<Conf>): number[] {
  return conf.list; // expect: immutability
}
export function either(a: Immutable<P>, b: P, flag: boolean) {
  const chosen = flag ? a : b; // expect: immutability
  chosen.x = 1;
  (flag ? a : b).x = 1; // expect: immutability
}
export function nullable(a: Immutable<P> | undefined, rows: (nat[] | undefined)[]) {
  const chosen = a ?? { x: 0 };
  const row = rows[0] ?? [];
  return chosen.x + row.length;
}
export function frozen(p: P) {
  const own = { x: 1 };
  own.x++;
  Object.freeze(own);
  Object.freeze(p);
  p.x = 1; // expect: immutability
  const other = { x: 1 };
  Object.freeze(other);
  bump(other); // expect: immutability
}
function bump(p: P) { p.x++; }
function lock(p: P) { Object.freeze(p); }
export function frozenByHelper() {
  const p = { x: 1 };
  lock(p);
  p.x = 2; // expect: immutability
}
const LIMITS = Object.freeze({ x: 1 });
export function inferred(a: Immutable<P>, b: P) {
  for (const each of [a, b]) each.x = 1; // expect: immutability
}
export class Settings {
  private current: P = LIMITS; // expect: immutability
  set(x: number) { this.current.x = x; }
}
export class Replaced {
  private current: P = LIMITS;
  set(x: number) { this.current = { ...this.current, x }; }
  get() { return this.current.x; }
}
export function reduced(ps: readonly P[]) {
  return ps.reduce((sum: P, p) => { sum.x += p.x; return sum; }, LIMITS).x; // expect: immutability
}
export function reducedInferred(ps: readonly P[]) {
  return ps.reduce<P>((sum, p) => { sum.x += p.x; return sum; }, LIMITS).x; // expect: immutability
}

export class Grid {
  readonly w: pos;
  private rows: ArrayN<number, typeof this.w>[];
  private cells: ArrayN<number, typeof this.w>;
  private order: natLT<typeof this.w>[] = [];
  constructor(w: pos, h: pos) {
    this.w = w;
    this.rows = Array.from({ length: h }, () => new Array<number>(w).fill(0));
    const rows: number[][] = [];
    for (let y = 0; y < h; y++) rows.push(new Array<number>(w).fill(0));
    this.rows = rows;
    this.cells = zeros(w);
  }
  step() {
    const next = this.cells.map((n) => n + 1);
    for (let i = 0; i < next.length; i++) next[i]++;
    this.cells = next;
    let a = this.cells, b = zeros(this.w);
    for (let i = 0; i < 3; i++) [a, b] = [b, a];
    this.cells = a;
    relax(this.w, this.cells, this.order);
  }
  copyFrom(other: Grid) { this.cells = other.cells; }
}
function zeros(n: nat): ArrayN<number, typeof n> { return new Array<number>(n).fill(0); }
function relax(w: pos, cells: ArrayN<number, typeof w>, order: natLT<typeof w>[]) { cells[0] = 1; order.push(0); }
export interface Poly { points: NEArray<P> }
export function poly(points: P[], given: NEArray<P>): Poly[] {
  return [
    { points: [...points] },
    { points }, // expect: immutability
    { points: given },
  ];
}
export function nonEmpty(xs: Refined<number[], "len(v) > 0">, u: Unique<number[]>) {
  const mine: NEArray<number> = u;
  return mine[0] + xs[0];
}

interface Account { balance: nat }
export function accounts(raw: { balance: number }, all: Account[]) {
  all.push(raw); // expect: refinement
  const made = { balance: 1 };
  all.push(made);
  const view: { readonly balance: number } = all[0];
  return view;
}
export function loosely(xs: nat[], any: (value: unknown) => void) {
  any(xs);
  (xs as number[]).push(-1); // expect: refinement
  xs.forEach((_, i, all) => all.length + i);
  const boxed = { xs }; // expect: refinement
  boxed.xs.push(-1);
}

interface Animal { name: string }
interface Dog extends Animal { bark(): void }
function names(animals: Animal[]) { return animals.map((a) => a.name); }
function adopt<T>(xs: T[], x: T) { xs.push(x); }
class Cage<T> { constructor(private pet: T) {} put(pet: T) { this.pet = pet; } get() { return this.pet; } }
export function kennel(dogs: Dog[], cat: Animal, cage: Cage<Dog>, byName: Map<string, Dog>): Animal[] {
  names(dogs);
  adopt(dogs, dogs[0]);
  adopt(dogs, cat); // expect: variance
  const wide: Cage<Animal> = cage; // expect: variance
  wide.put(cat);
  const looked: Cage<Animal> = cage;
  looked.get();
  const pets: Map<string, Animal> = byName; // expect: variance
  pets.set("cat", cat);
  const mixed: Animal[] = dogs.filter((dog) => dog.name !== "");
  mixed.push(cat);
  const same: Animal[] = dogs;
  same.sort().reverse();
  return mixed;
}

interface Wrapper<T> { readonly inner: T }
export function wrapped(w: Wrapper<Readonly<P>>) {
  const open: Wrapper<P> = w; // expect: immutability
  open.inner.x = 1;
}

// Types and values that mention themselves.
type Later = Promise<Later> | undefined;
class Link<T> { constructor(public next: () => Link<T> | undefined) {} }
export function cycles(later: Later, keep: (value: Later | string) => void) {
  let link = new Link<P>((): Link<P> => link);
  link = new Link(() => link);
  keep(later);
}

function append(xs: number[]) { const end = xs.length; xs[end] = 1; }
function mark(xs: number[], at: number) { xs[at] = 1; }
export function appended(rows: ArrayN<number, 2>[]) {
  mark(rows[0], 1);
  append(rows[0]); // expect: immutability
}
