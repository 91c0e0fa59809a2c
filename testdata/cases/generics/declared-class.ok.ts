import type { nat } from "rsc-verify";

declare class Signal<T> {
  constructor(value: T);
  get(): T;
  set(value: T): void;
}

export function level(): nat {
  const signal = new Signal<nat>(1);
  signal.set(0);
  return signal.get();
}

export function witness(): boolean {
  Object.assign(globalThis, { Signal: class { n = 0; get() { return this.n; } set(n: number) { this.n = n; } } });
  return level() < 0;
}
