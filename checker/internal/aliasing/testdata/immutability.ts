import type { ArrayN, IArray, Immutable, NEArray, Unique, idx, nat, pos } from "rsc-verify";

interface P { x: number }
interface Tree { value: number; kids: Tree[] }
declare function unseen(p: P): void;
declare function structuredClone<T>(value: T): T;
declare function reads(p: Readonly<P>): void;
declare function takes(xs: IArray<number>): void;
declare function deep(tree: Immutable<Tree>): void;
declare function owns(xs: Unique<number[]>): void;

// Read-only values with mutable types.
function sum(tree: Tree): number { return tree.kids.reduce((n, kid) => n + sum(kid), tree.value); }
function zero(tree: Tree): void { tree.kids.forEach(zero); tree.value = 0; }
function pick(p: P, n: number): P { return n > 0 ? pick(p, n - 1) : p; }
export function recursion(tree: Readonly<Tree>, p: Readonly<P>) {
  sum(tree);
  zero(tree); // expect: immutability
  pick(p, 3).x = 1; // expect: immutability
}
export function copies(p: Readonly<P>) {
  const copy = { ...p };
  copy.x++;
  unseen(copy);
  unseen({ x: 1 } as const);
  reads(p);
  JSON.stringify(p);
  new Set<unknown>().add(p);
}
export function nested(p: Readonly<P>, ps: readonly Readonly<P>[]) {
  const holder: { inner: P } = { inner: p }; // expect: immutability
  holder.inner.x = 1;
  const all: P[] = [...ps]; // expect: immutability
  all[0].x = 1;
  const sorted: P[] = [...ps];
  sorted.sort((a, b) => a.x - b.x);
  const { x }: P = p;
  const table = new Map<string, P>();
  table.set("a", p); // expect: immutability
  for (const [, value] of table) value.x = x;
}
const ORIGIN = { x: 0 } as const;
export async function origin(): Promise<P> {
  return ORIGIN; // expect: immutability
}
export function defaulted(p: P = ORIGIN) { // expect: immutability
  p.x++;
}
export function callback(each: (visit: (p: Readonly<P>) => void) => void) {
  each((p: P) => void p.x);
  each(bump); // expect: immutability
}
function bump(p: P) { p.x++; }
export function generic<T extends P>(p: Readonly<T>) {
  const q: P = p; // expect: immutability
  q.x = 1;
}

// Values that become immutable.
const PRIMES = [2, 3];
const TABLE: number[] = [];
for (let i = 0; i < 9; i++) TABLE.push(i);
function range(n: number): number[] { const xs = []; for (let i = 0; i < n; i++) xs.push(i); return xs; }
function same<T>(xs: T[]): T[] { return xs; }
function forward(xs: number[]) { takes(xs); }
export function fresh(shared: number[], flag: boolean) {
  takes(PRIMES);
  takes(TABLE);
  takes(range(3));
  takes(shared.map((n) => n).sort());
  takes(Array.from({ length: 3 }, (_, i) => i));
  takes(new Array<number>(3).fill(0));
  takes(same([1]));
  takes(same(shared)); // expect: immutability
  takes(shared.sort()); // expect: immutability
  forward([1]);
  const xs: number[] = [];
  shared.forEach((n) => xs.push(n));
  if (flag) return takes(xs);
  xs.push(1);
  takes(xs);
  takes(xs);
  return xs.length;
}
export function aliased() {
  const xs = [1];
  const ys = xs;
  takes(ys);
  xs.pop(); // expect: immutability
}
export function sameCall(both: (a: IArray<number>, b: number[]) => void) {
  const xs = [1];
  both(xs, xs); // expect: immutability
}
export function trees(shared: Tree, pinned: Immutable<Tree>) {
  const root: Tree = { value: 1, kids: [] };
  root.kids.push({ value: 2, kids: [] });
  deep(root);
  deep({ value: 1, kids: [pinned, ...pinned.kids] });
  deep(structuredClone(shared));
  const other: Tree = { value: 1, kids: [] };
  other.kids.push(shared);
  deep(other); // expect: immutability
  const leaf: Tree = { value: 1, kids: [] };
  deep({ value: 1, kids: [leaf] });
  leaf.kids.pop(); // expect: immutability
}
/*@ commented :: (tree: Immutable<Tree>, xs: IArray<number>) => void */
export function commented(tree: Tree, xs: number[]) {
  sum(tree);
  tree.kids.slice().reverse();
  for (const kid of tree.kids) kid.value = 1; // expect: immutability
  tree.kids.forEach((kid) => kid.kids.pop()); // expect: immutability
  const { kids } = tree;
  kids.length = 0; // expect: immutability
  xs[0] = 1; // expect: immutability
  zero(tree); // expect: immutability
}
class Bag { items: number[] = []; constructor(public extra: number[]) {} add(n: number) { this.items.push(n); } size() { return this.items.length; } }
export function bags(shared: number[], bag: Immutable<Bag>): Immutable<Bag>[] {
  bag.size();
  bag.add(1); // expect: immutability
  const own = new Bag([]);
  own.add(1);
  const leaky = new Bag(shared);
  const kept: Immutable<Bag> = leaky; // expect: immutability
  return [own, kept];
}

// Unique references.
export function moves(xs: Unique<number[]>, ys: Unique<number[]>, shared: number[], keep: (xs: number[]) => void) {
  xs.push(sum({ value: xs.length, kids: [] }));
  owns(xs);
  owns(shared); // expect: immutability
  keep(ys);
  ys.push(1); // expect: immutability
}
export function twice(both: (a: Unique<number[]>, b: readonly number[]) => void) {
  const xs = [1];
  both(xs, xs); // expect: immutability
}
class Card { /*@ immutable */ rank = 0; label() { return String(this.rank); } }
function blank() { return new Card(); }
export function cards(all: Card[]) {
  for (let i = 0; i < 3; i++) {
    const card = blank();
    card.label();
    card.rank = i;
    all.push(card);
  }
  const card = new Card();
  const alias = card;
  card.rank = alias.rank + 1; // expect: immutability
  all[0].rank++; // expect: immutability
}

// Fixed arrays.
function total(xs: number[]) { return xs.reduce((a, b) => a + b, 0); }
function fillWith(xs: number[], n: number) { for (let i = 0; i < xs.length; i++) xs[i] = n; }
export class Buffers {
  private front: ArrayN<number, 2> = [0, 0];
  private back: ArrayN<number, 2> = [0, 0];
  private rows: ArrayN<number, 2>[] = [];
  private some: NEArray<number> = [1];
  step() {
    fillWith(this.back, total(this.front));
    const held = this.front;
    this.front = this.back;
    this.back = held;
    [this.front, this.back] = [this.back, this.front];
    const row = [1, 2];
    this.rows.push(row);
    this.rows.pop();
  }
  view(): readonly number[] { return this.front; }
  adopt(xs: ArrayN<number, 2>) { this.front = xs; }
  relay(xs: ArrayN<number, 2>) { this.adopt(xs); }
  misuse(shared: number[], visit: (xs: number[]) => void) {
    this.relay(shared); // expect: immutability
    this.some = shared; // expect: immutability
    visit(this.front); // expect: immutability
    const { back } = this;
    back.push(1); // expect: immutability
    this.rows.forEach((row) => row.shift()); // expect: immutability
    const loose: number[][] = this.rows; // expect: immutability|refinement
    loose[0].pop();
    const own = [1, 2];
    this.front = own;
    own.pop(); // expect: immutability
  }
}
export function precondition(xs: ArrayN<number, 2>) { xs.push(1); return xs; }

// Refined elements.
function swap<T>(xs: T[], i: number, j: number) { const held = xs[i]; xs[i] = xs[j]; xs[j] = held; }
function swapAll(xs: number[]) { [xs[0], xs[1]] = [xs[1], xs[0]]; xs.sort(); xs.pop(); }
declare function counts(xs: readonly nat[]): void;
function mean(xs: readonly nat[]) { return xs.length; }
function link(xs: readonly string[], order: idx<typeof xs>[]) { order.push(0); }
export function elements(xs: nat[], grid: nat[][], positive: pos[], names: string[], order: idx<typeof names>[], byName: Map<string, nat[]>) {
  swap(xs, 0, 1);
  swapAll(xs);
  total(xs);
  counts(positive);
  link(names, order);
  const row = grid[0];
  row[0] = 1;
  grid.push(xs);
  byName.set("a", xs);
  byName.get("a")?.push(1);
  const own = [1];
  mean(own);
  own.push(-1);
  fillWith(grid[1], -1); // expect: refinement
  const wider: nat[] = positive; // expect: refinement
  wider.push(0);
}

// Function values.
declare function pinned(): Readonly<P>;
export function functions(listener: (p: P) => void, strict: (xs: IArray<number>) => void) {
  const get: () => P = pinned; // expect: immutability
  const quiet: (p: Readonly<P>) => void = listener; // expect: immutability
  const loose: (xs: number[]) => void = strict; // expect: immutability
  return [get, quiet, loose];
}
class Source { get(): P { return { x: 1 }; } take(xs: readonly number[]) { return xs.length; } }
export class Pinned extends Source {
  override get(): Readonly<P> { return ORIGIN; } // expect: immutability
  override take(xs: IArray<number>) { return xs.length; } // expect: immutability
}

// Unique is shallow.
function seal(tree: Unique<Tree>): Immutable<Tree> { return tree; }
export function sealing(shared: Tree) {
  seal({ value: 1, kids: [] });
  seal({ ...shared }); // expect: immutability
}

class Size { constructor(readonly width: number) {} }
export function mapped(size: Readonly<Size>, box: { width: number }, numbers: number[], xs: nat[]) {
  const same1: Size = size;
  const copy = { ...same1 };
  copy.width = 1;
  const picked: Pick<Size, "width"> = box; // expect: immutability
  if (numbers.every((n) => n === 1)) mean(numbers);
  const again: nat[] = same(xs);
  return picked.width + again.length;
}

const MARK: unique symbol = Symbol();
export function marksUnderSymbol(options: { readonly depth: number }): void {
  (options as unknown as Record<symbol, unknown>)[MARK] = true;
}
export function overwritesUnderSymbol(options: { readonly depth: number; readonly [MARK]: boolean }): void {
  (options as unknown as Record<symbol, unknown>)[MARK] = true; // expect: immutability
}
export function marksUnderString(options: { readonly depth: number }, name: string): void {
  (options as unknown as Record<string, unknown>)[name] = true; // expect: immutability
}

interface Species { traits: string[] }
interface Specimen { readonly species: Species; readonly traits: string[] }
declare function exhibit(specimen: Specimen): void;
export function exhibitsSingle(given: Specimen | readonly Specimen[]): void {
  if (!Array.isArray(given)) exhibit(given as Specimen);
}

declare function refill(counts: number[]): void;
export function refillsEither(counts: readonly number[] & number[]): void {
  refill(counts);
}
export function castsToEither(counts: readonly number[]): void {
  (counts as readonly number[] & number[]).push(0); // expect: immutability
}
