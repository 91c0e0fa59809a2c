import type { nat } from "rsc-verify";

interface Sink<T> {
  put(value: T): void;
}

interface Batch<K, V> extends Sink<readonly V[]> {
  readonly key: K;
}

export function drain(batch: Batch<string, nat>): void {
  batch.put([1, -2]); // expect: refinement
}

export function witness(): boolean {
  let least = 0;
  drain({ key: "", put: (ns) => { least = Math.min(...ns); } });
  return least < 0;
}
