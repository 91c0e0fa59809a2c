import type { nat } from "rsc-verify";

interface Sink<T> {
  put(value: T): this;
}

export function drain(sink: Sink<nat>): void {
  sink.put(1).put(2);
}

export function witness(): boolean {
  let least = 0;
  const sink = { put: (n: number): any => ((least = n), sink) };
  drain(sink);
  return least < 0;
}
