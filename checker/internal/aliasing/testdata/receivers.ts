// Methods that are taken off their objects.
declare function later(run: () => number): void;
declare function on(run: () => number, receiver: object): void;
declare function inspect(value: unknown): void;
declare function expect<T>(value: T): void;

export class Counter {
  name = "a";
  arrow = () => this.name.length;
  constructor() { this.bound = this.bound.bind(this); }
  size() { return this.name.length; }
  bound() { return this.name.length; }
  pure() { return 1; }
  alias = this.size;
  static count = 0;
  static next() { return this.count++; }
  start() {
    later(this.arrow);
    later(this.bound);
    later(this.pure);
    later(this.size.bind(this));
    on(this.size, this);
    later(this.size); // expect: variance
  }
}
interface Sized { size(): number }
export class Box implements Sized { n = 1; size() { return this.n; } }
const literal = { n: 1, get() { return this.n; }, old: function () { return this.n; } };
function run(f: () => number) { return f(); }

export function taken(counter: Counter, other: Counter, sized: Sized, seen: Set<number>, xs: number[]) {
  if (typeof counter.size === "function") counter.size?.();
  counter.size.call(other);
  inspect(counter.size);
  expect(counter.size);
  xs.map(counter.size, counter);
  xs.map(Math.abs);
  const kept = counter.size;
  kept.call(counter);
  const size = counter.size; // expect: variance
  size();
  const { size: unpacked } = counter; // expect: variance
  unpacked();
  run(counter.size); // expect: variance
  xs.map(counter.size); // expect: variance
  run(sized.size); // expect: variance
  run(literal.get); // expect: variance
  run(literal.old); // expect: variance
  run(Counter.next); // expect: variance
  run(counter["size"]); // expect: variance
  xs.filter(seen.has); // expect: variance
  const handlers = { onClick: counter.size }; // expect: variance
  handlers.onClick();
  (0, counter.size)(); // expect: variance
  (xs.length ? counter.size : counter.pure)(); // expect: variance
  return counter.size; // expect: variance
}
