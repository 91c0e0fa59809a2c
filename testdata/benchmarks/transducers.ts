// Composable transformations of sequences that do not care where items come from or go.
import type { IArray, NEArray, Refined, nat, pos } from "rsc-verify";

export type Step<A, R> = (result: R, item: A) => R;

export interface Reducer<A, R> {
  step: Step<A, R>;
  /** Flushes what is buffered. It is called once, after the last step. */
  finish: (result: R) => R;
  /** Whether further items would be ignored. */
  isDone: () => boolean;
}

export type Transducer<A, B> = <R>(next: Reducer<B, R>) => Reducer<A, R>;

/** A function can have a reducer's members, and a string is iterable: dispatch needs them apart. */
type Plain<T> = Refined<T, "typeof v === 'object'">;

export function reducer<A, R>(step: Step<A, R>): Reducer<A, R> {
  return { step, finish: (result) => result, isDone: () => false };
}

function reduceString<R>(into: Reducer<string, R>, result: R, text: string): R {
  for (let i = 0; i < text.length && !into.isDone(); i++) {
    const unit = text.charCodeAt(i);
    if (unit >= 0xd800 && unit < 0xdc00 && i + 1 < text.length) {
      result = into.step(result, text[i] + text[++i]);
    } else {
      result = into.step(result, text[i]);
    }
  }
  return into.finish(result);
}

function reduceCount<R>(into: Reducer<number, R>, result: R, count: number): R {
  for (let i = 0; i < count; i++) {
    if (into.isDone()) break;
    result = into.step(result, i);
  }
  return into.finish(result);
}

function reduceArray<A, R>(into: Reducer<A, R>, result: R, items: readonly A[]): R {
  for (let i = 0; !into.isDone() && i < items.length; i++) {
    result = into.step(result, items[i]);
  }
  return into.finish(result);
}

function reduceIterable<A, R>(into: Reducer<A, R>, result: R, items: Iterable<A>): R {
  if (!into.isDone()) {
    for (const item of items) {
      result = into.step(result, item);
      if (into.isDone()) break;
    }
  }
  return into.finish(result);
}

function reduceGenerated<A, R>(into: Reducer<A, R>, result: R, generate: () => Iterator<A>): R {
  const iterator = generate();
  try {
    while (!into.isDone()) {
      const next = iterator.next();
      if (next.done) break;
      result = into.step(result, next.value);
    }
  } finally {
    iterator.return?.();
  }
  return into.finish(result);
}

export function reduce<R>(how: Step<string, R>, seed: R, text: string): R;
export function reduce<R>(how: Plain<Reducer<string, R>>, seed: R, text: string): R;
export function reduce<R>(how: Step<number, R>, seed: R, count: number): R;
export function reduce<R>(how: Plain<Reducer<number, R>>, seed: R, count: number): R;
export function reduce<A, R>(how: Step<A, R>, seed: R, items: readonly A[]): R;
export function reduce<A, R>(how: Plain<Reducer<A, R>>, seed: R, items: readonly A[]): R;
export function reduce<A, R>(how: Step<A, R>, seed: R, generate: () => Iterator<A>): R;
export function reduce<A, R>(how: Plain<Reducer<A, R>>, seed: R, generate: () => Iterator<A>): R;
export function reduce<A, R>(how: Step<A, R>, seed: R, items: Plain<Iterable<A>>): R;
export function reduce<A, R>(how: Plain<Reducer<A, R>>, seed: R, items: Plain<Iterable<A>>): R;
export function reduce(how: any, seed: any, source: any): any {
  const into = typeof how === "function" ? reducer(how) : how;
  if (typeof source === "string") return reduceString(into, seed, source);
  if (typeof source === "number") return reduceCount(into, seed, source);
  if (Array.isArray(source)) return reduceArray(into, seed, source);
  if (typeof source === "function") return reduceGenerated(into, seed, source);
  return reduceIterable(into, seed, source);
}

export function fold<A>(items: NEArray<A>, step: Step<A, A>): A;
export function fold<A, R>(items: readonly A[], step: Step<A, R>, seed: R): R;
export function fold(items: readonly any[], step: Step<any, any>, seed?: any): any {
  let result = arguments.length > 2 ? seed : items[0];
  for (let i = arguments.length > 2 ? 0 : 1; i < items.length; i++) result = step(result, items[i]);
  return result;
}

export function transduce<A, B, R>(transducer: Transducer<A, B>, step: Step<B, R>, seed: R, items: Iterable<A>): R {
  return reduceIterable(transducer(reducer(step)), seed, items);
}

function append<A>(items: A[], item: A): A[] {
  items[items.length] = item;
  return items;
}

function concatenate(text: string, piece: string): string {
  return text + piece;
}

function add(total: number, amount: number): number {
  return total + amount;
}

export function into<A>(text: string, transducer: Transducer<A, string>, items: Iterable<A>): string;
export function into<A>(total: number, transducer: Transducer<A, number>, items: Iterable<A>): number;
export function into<A, B>(list: B[], transducer: Transducer<A, B>, items: Iterable<A>): B[];
export function into(target: any, transducer: any, items: Iterable<any>): any {
  switch (typeof target) {
    case "string":
      return transduce(transducer, concatenate, target, items);
    case "number":
      return transduce(transducer, add, target, items);
    default:
      for (const item of sequence(transducer, items)) append(target, item);
      return target;
  }
}

export function toArray<A, B>(transducer: Transducer<A, B>, items: Iterable<A>): B[] {
  return transduce<A, B, B[]>(transducer, append, [], items);
}

/** Runs a transducer lazily. */
export function* sequence<A, B>(transducer: Transducer<A, B>, items: Iterable<A>): Generator<B, void, undefined> {
  const ready: B[] = [];
  const machine = transducer(reducer<B, B[]>(append));
  for (const item of items) {
    machine.step(ready, item);
    while (ready.length > 0) yield ready.shift() as B;
    if (machine.isDone()) break;
  }
  machine.finish(ready);
  for (let i = 0; i < ready.length; i++) yield ready[i];
}

function chain<A, B, C>(first: Transducer<A, B>, second: Transducer<B, C>): Transducer<A, C> {
  return (next) => first(second(next));
}

export function compose<A, B, C>(a: Transducer<A, B>, b: Transducer<B, C>): Transducer<A, C>;
export function compose<A, B, C, D>(a: Transducer<A, B>, b: Transducer<B, C>, c: Transducer<C, D>): Transducer<A, D>;
export function compose<A, B, C, D, E>(
  a: Transducer<A, B>,
  b: Transducer<B, C>,
  c: Transducer<C, D>,
  d: Transducer<D, E>,
): Transducer<A, E>;
export function compose<A, B, C, D, E>(
  a: Transducer<A, B>,
  b: Transducer<B, C>,
  c?: Transducer<C, D>,
  d?: Transducer<D, E>,
): Transducer<A, C> | Transducer<A, D> | Transducer<A, E> {
  if (arguments.length === 2) return chain(a, b);
  if (arguments.length === 3) return chain(chain(a, b), c!);
  return chain(chain(a, b), chain(c!, d!));
}

/** A reducer that hands items on to another. */
abstract class Stage<A, B, R> implements Reducer<A, R> {
  constructor(protected readonly next: Reducer<B, R>) {}

  abstract step(result: R, item: A): R;

  finish(result: R): R {
    return this.next.finish(result);
  }

  isDone(): boolean {
    return this.next.isDone();
  }

  protected emit(result: R, item: B): R {
    return this.next.isDone() ? result : this.next.step(result, item);
  }
}

class Mapping<A, B, R> extends Stage<A, B, R> {
  private index = 0;

  constructor(
    next: Reducer<B, R>,
    private readonly change: (item: A, index: nat) => B,
  ) {
    super(next);
  }

  step(result: R, item: A): R {
    return this.emit(result, this.change(item, this.index++));
  }
}

export function map<A, B>(change: (item: A, index: nat) => B): Transducer<A, B> {
  return (next) => new Mapping(next, change);
}

class Filtering<A, R> extends Stage<A, A, R> {
  constructor(
    next: Reducer<A, R>,
    private readonly accepts: (item: A) => boolean,
  ) {
    super(next);
  }

  step(result: R, item: A): R {
    return this.accepts(item) ? this.emit(result, item) : result;
  }
}

export function filter<A>(accepts: (item: A) => boolean): Transducer<A, A> {
  return (next) => new Filtering(next, accepts);
}

export function remove<A>(rejects: (item: A) => boolean): Transducer<A, A> {
  return filter((item) => !rejects(item));
}

export function distinct<A>(): Transducer<A, A> {
  return (next) => {
    const seen = new Set<A>();
    return new Filtering(next, (item: A) => seen.size < seen.add(item).size);
  };
}

export function drop<A>(count = 1): Transducer<A, A> {
  return (next) => {
    let left = count;
    return new Filtering(next, () => left-- <= 0);
  };
}

export function dropWhile<A>(rejects: (item: A) => boolean): Transducer<A, A> {
  return (next) => {
    let started = false;
    return new Filtering(next, (item: A) => (started ||= !rejects(item)));
  };
}

export function takeEvery<A>(stride: pos): Transducer<A, A> {
  return (next) => {
    let seen = 0;
    return new Filtering(next, () => seen++ % stride === 0);
  };
}

class Taking<A, R> extends Stage<A, A, R> {
  constructor(
    next: Reducer<A, R>,
    private left: number,
    private readonly accepts: (item: A) => boolean = () => true,
  ) {
    super(next);
  }

  step(result: R, item: A): R {
    if (this.left <= 0 || !this.accepts(item)) {
      this.left = 0;
      return result;
    }
    this.left--;
    return this.emit(result, item);
  }

  override isDone(): boolean {
    return this.left <= 0 || super.isDone();
  }
}

export function take<A>(count: number): Transducer<A, A> {
  return (next) => new Taking(next, count);
}

export function takeWhile<A>(accepts: (item: A) => boolean): Transducer<A, A> {
  return (next) => new Taking(next, Infinity, accepts);
}

class Flattening<A, R> extends Stage<readonly A[], A, R> {
  step(result: R, items: readonly A[]): R {
    for (let i = 0; i < items.length; i++) {
      result = this.emit(result, items[i]);
      if (this.isDone()) break;
    }
    return result;
  }
}

export function flatten<A>(): Transducer<readonly A[], A> {
  return (next) => new Flattening(next);
}

export function flatMap<A, B>(expand: (item: A) => readonly B[]): Transducer<A, B> {
  return chain(map(expand), flatten<B>());
}

export function interpose<A>(separator: A): Transducer<A, A> {
  return chain(
    flatMap((item: A) => [separator, item]),
    drop(),
  );
}

export function scan<A, S>(step: Step<A, S>, seed: S): Transducer<A, S> {
  return (next) => {
    let state = seed;
    return new Mapping(next, (item: A) => (state = step(state, item)));
  };
}

/** Pairs each item with a label, going round the labels as often as needed. */
export function label<A, L>(labels: Refined<IArray<L>, "len(v) > 0">): Transducer<A, [L, A]> {
  return map((item: A, index): [L, A] => [labels[index % labels.length], item]);
}

/** Replaces each position by the table's entry, and drops those that are not in the table. */
export function lookUp<B>(table: readonly B[]): Transducer<number, B> {
  return flatMap((at: number) => (Number.isInteger(at) && at >= 0 && at < table.length ? [table[at]] : []));
}

class Grouping<A, R> extends Stage<A, A[], R> {
  private group: A[] = [];

  constructor(
    next: Reducer<A[], R>,
    private readonly belongs: (item: A, previous: A, size: number) => boolean,
  ) {
    super(next);
  }

  step(result: R, item: A): R {
    const size = this.group.length;
    if (size > 0 && !this.belongs(item, this.group[size - 1], size)) {
      result = this.flush(result);
    }
    this.group.push(item);
    return result;
  }

  override finish(result: R): R {
    return super.finish(this.group.length > 0 ? this.flush(result) : result);
  }

  private flush(result: R): R {
    const full = this.group;
    this.group = [];
    return this.emit(result, full);
  }
}

export function chunk<A>(size: pos): Transducer<A, A[]> {
  return (next) => new Grouping(next, (_item: A, _previous: A, filled) => filled < size);
}

export function chunkBy<A>(keyOf: (item: A) => unknown): Transducer<A, A[]> {
  return (next) => new Grouping(next, (item: A, previous: A) => keyOf(item) === keyOf(previous));
}

export function runLengths<A>(): Transducer<A, [A, number]> {
  return chain(
    chunkBy((item: A) => item),
    flatMap((run: A[]): [A, number][] => (run.length > 0 ? [[run[0], run.length]] : [])),
  );
}

class Sliding<A, R> extends Stage<A, A[], R> {
  private readonly window: A[] = [];

  constructor(
    next: Reducer<A[], R>,
    private readonly size: number,
  ) {
    super(next);
  }

  step(result: R, item: A): R {
    this.window.push(item);
    if (this.window.length > this.size) this.window.shift();
    return this.window.length === this.size ? this.emit(result, [...this.window]) : result;
  }
}

export function sliding<A>(size: pos = 2): Transducer<A, A[]> {
  return (next) => new Sliding(next, size);
}

class Delaying<A, R> extends Stage<A, A, R> {
  private readonly held: A[] = [];

  constructor(
    next: Reducer<A, R>,
    private readonly count: nat,
  ) {
    super(next);
  }

  step(result: R, item: A): R {
    this.held.push(item);
    return this.held.length > this.count ? this.emit(result, this.held.shift() as A) : result;
  }
}

export function dropLast<A>(count: nat = 1): Transducer<A, A> {
  return (next) => new Delaying(next, count);
}

class Averaging<R> extends Stage<number, number, R> {
  private readonly ring: Refined<Float64Array, "len(v) > 0">;
  private seen = 0;
  private total = 0;

  constructor(next: Reducer<number, R>, size: pos) {
    super(next);
    this.ring = new Float64Array(size);
  }

  step(result: R, item: number): R {
    const at = this.seen++ % this.ring.length;
    this.total += item - this.ring[at];
    this.ring[at] = item;
    return this.emit(result, this.total / Math.min(this.seen, this.ring.length));
  }
}

export function movingAverage(size: pos): Transducer<number, number> {
  return (next) => new Averaging(next, size);
}

/** Keeps the largest items in a binary heap whose root is the least of them. */
class Ranking<R> extends Stage<number, number, R> {
  private readonly heap: number[] = [];

  constructor(
    next: Reducer<number, R>,
    private readonly count: number,
  ) {
    super(next);
  }

  step(result: R, item: number): R {
    const { heap } = this;
    if (heap.length < this.count) {
      let at = heap.push(item) - 1;
      while (at > 0) {
        const parent = (at - 1) >> 1;
        if (heap[parent] <= item) break;
        heap[at] = heap[parent];
        at = parent;
      }
      heap[at] = item;
    } else if (heap.length > 0 && item > heap[0]) {
      this.replaceRoot(item);
    }
    return result;
  }

  override finish(result: R): R {
    const { heap } = this;
    while (heap.length > 0) {
      const least = heap[0];
      const last = heap.pop()!;
      if (heap.length > 0) this.replaceRoot(last);
      result = this.emit(result, least);
    }
    return super.finish(result);
  }

  private replaceRoot(item: number): void {
    const { heap } = this;
    let at = 0;
    for (let child = 1; child < heap.length; child = 2 * at + 1) {
      if (child + 1 < heap.length && heap[child + 1] < heap[child]) child++;
      if (heap[child] >= item) break;
      heap[at] = heap[child];
      at = child;
    }
    heap[at] = item;
  }
}

export function largest(count: number): Transducer<number, number> {
  return (next) => new Ranking(next, count);
}

class Counting<A, K, R> extends Stage<A, [K, number], R> {
  private readonly counts = new Map<K, { seen: number }>();

  constructor(
    next: Reducer<[K, number], R>,
    private readonly keyOf: (item: A) => K,
  ) {
    super(next);
  }

  step(result: R, item: A): R {
    const key = this.keyOf(item);
    if (this.counts.has(key)) {
      this.counts.get(key)!.seen++;
    } else {
      this.counts.set(key, { seen: 1 });
    }
    return result;
  }

  override finish(result: R): R {
    for (const [key, { seen }] of this.counts) result = this.emit(result, [key, seen]);
    return super.finish(result);
  }
}

export function countBy<A, K>(keyOf: (item: A) => K): Transducer<A, [K, number]> {
  return (next) => new Counting(next, keyOf);
}

class Splitting<R> extends Stage<string, string, R> {
  private partial = "";

  step(result: R, piece: string): R {
    const lines = (this.partial + piece).split("\n");
    this.partial = lines.pop()!;
    for (const line of lines) result = this.emit(result, line);
    return result;
  }

  override finish(result: R): R {
    return super.finish(this.partial === "" ? result : this.emit(result, this.partial));
  }
}

/** Regroups pieces of text into lines. */
export function lines(): Transducer<string, string> {
  return (next) => new Splitting(next);
}

class Reversing<A, R> extends Stage<A, A, R> {
  private readonly stack: A[] = [];

  step(result: R, item: A): R {
    this.stack.push(item);
    return result;
  }

  override finish(result: R): R {
    while (!this.isDone() && this.stack.length > 0) {
      result = this.emit(result, this.stack.pop() as A);
    }
    return super.finish(result);
  }
}

export function reverse<A>(): Transducer<A, A> {
  return (next) => new Reversing(next);
}

/** Weaves in the items of a sorted list, keeping sorted input sorted. */
class Merging<R> extends Stage<number, number, R> {
  private position = 0;

  constructor(
    next: Reducer<number, R>,
    private readonly others: IArray<number>,
  ) {
    super(next);
  }

  step(result: R, item: number): R {
    return this.emit(this.catchUp(result, item), item);
  }

  override finish(result: R): R {
    return super.finish(this.catchUp(result, Infinity));
  }

  private catchUp(result: R, limit: number): R {
    while (this.position < this.others.length && this.others[this.position] <= limit) {
      result = this.emit(result, this.others[this.position++]);
    }
    return result;
  }
}

export function merge(others: readonly number[]): Transducer<number, number> {
  return (next) => new Merging(next, [...others]);
}

function isText(value: unknown): value is string {
  return typeof value === "string";
}

/** Turns strings, numbers and named objects into text, and drops the rest. */
export function names(): Transducer<unknown, string> {
  return flatMap((value: unknown): string[] => {
    if (isText(value)) return [value];
    if (typeof value === "number") return [value.toFixed(1)];
    if (typeof value !== "object" || value === null) return [];
    if ("name" in value && typeof value.name === "string") return [(value as { name: string }).name.trim()];
    return [];
  });
}

function expect(actual: unknown, wanted: unknown): void {
  const got = JSON.stringify(actual);
  if (got !== JSON.stringify(wanted)) throw new Error(`transducers: got ${got}, expected ${JSON.stringify(wanted)}`);
}

function* naturals(): Generator<number, void, undefined> {
  for (let n = 0; n < 10_000; n++) yield n;
}

function checkSources(): void {
  const firstThree = (): Reducer<number, number> => new Taking(reducer(add), 3);
  const mirror = (text: string, letter: string): string => letter + text;
  expect(reduce(mirror, "", "a😀b\ud83d"), "\ud83db😀a");
  expect(reduce(new Taking(reducer(mirror), 2), "", "abc"), "ba");
  expect(reduce(add, 0, 5), 10);
  expect(reduce(new Taking(reducer(add), 3), 0, 50), 3);
  expect(reduce(add, 0, [1, 2, 3]), 6);
  expect(reduce(new Taking(reducer(add), 2), 0, [4, 5, 6]), 9);
  expect(reduce(add, 0, naturals), 49_995_000);
  expect(reduce(new Taking(reducer(add), 4), 0, naturals), 6);
  expect(reduce(add, 0, new Set([2, 2, 3])), 5);
  expect(reduce(new Taking(reducer(add), 1), 0, new Set([7, 8])), 7);
  expect(reduceIterable(firstThree(), 0, naturals()), 3);
  expect(fold([3, 9, 4], Math.max), 9);
  expect(fold(["a", "bc"], (size, word) => size + word.length, 0), 3);
}

function checkTargets(): void {
  const oddSquares = compose(
    filter((n: number) => n % 2 === 1),
    map((n: number) => n * n),
    take<number>(3),
  );
  expect(into([0], oddSquares, naturals()), [0, 1, 9, 25]);
  expect(into(100, oddSquares, naturals()), 135);
  expect(into(">", interpose("-"), "abc"), ">a-b-c");
  expect([...sequence(compose(take<number>(5), chunk<number>(2)), naturals())], [[0, 1], [2, 3], [4]]);
}

function checkSelection(): void {
  const digits = [3, 1, 4, 1, 5, 9, 2, 6, 5, 3];
  const small = (n: number): boolean => n < 5;
  expect(toArray(remove(small), digits), [5, 9, 6, 5]);
  expect(toArray(takeWhile(small), digits), [3, 1, 4, 1]);
  expect(toArray(compose(dropWhile(small), drop<number>(), dropLast<number>(2), takeEvery<number>(2)), digits), [9, 6]);
  expect(toArray(dropLast(0), [1, 2]), [1, 2]);
  expect(toArray(distinct(), digits), [3, 1, 4, 5, 9, 2, 6]);
  expect(toArray(largest(6), digits), [3, 4, 5, 5, 6, 9]);
  expect(toArray(largest(0), digits), []);
}

function checkRegrouping(): void {
  expect(toArray(runLengths(), "aaabcc"), [["a", 3], ["b", 1], ["c", 2]]);
  expect(toArray(sliding(), [1, 2, 3]), [[1, 2], [2, 3]]);
  expect(toArray(movingAverage(2), [2, 4, 8, 0]), [2, 3, 6, 4]);
  expect(toArray(reverse(), "abc"), ["c", "b", "a"]);
  expect(toArray(merge([2, 3, 9]), [1, 4]), [1, 2, 3, 4, 9]);
  expect(toArray(scan(add, 0), [1, 2, 3]), [1, 3, 6]);
  expect(toArray(label(["x", "y"]), [1, 2, 3]), [["x", 1], ["y", 2], ["x", 3]]);
  expect(toArray(lookUp(["a", "b"]), [1, 2, -1, 0.5, 0]), ["b", "a"]);
  expect(toArray(countBy((word: string) => word.length), ["to", "be", "or", "not"]), [[2, 3], [3, 1]]);
  expect(toArray(lines(), ["on", "e\ntwo\n", "", "three"]), ["one", "two", "three"]);
  expect(toArray(names(), ["a", 2, null, undefined, { name: " b " }, { name: 3 }, {}]), ["a", "2.0", "b"]);
}

checkSources();
checkTargets();
checkSelection();
checkRegrouping();
console.log("transducers: ok");
