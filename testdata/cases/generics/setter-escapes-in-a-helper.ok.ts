import type { nat } from "rsc-verify";

interface Sink<T> {
  put(value: T): void;
}

function flush(sink: Sink<nat>): void {
  sink.put(1);
}

function pass(sink: Sink<nat>): void {
  flush(sink);
}

export function drain(sink: Sink<nat>): void {
  pass(sink);
}

export function witness(): boolean {
  let least = 0;
  drain({ put: (n) => { least = n; } });
  return least < 0;
}
