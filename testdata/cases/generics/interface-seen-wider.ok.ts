import type { nat, pos } from "rsc-verify";

interface Sink<T> {
  put(value: T): void;
}

function flush(sink: Sink<pos>): void {
  sink.put(1);
}

export function drain(sink: Sink<nat>): void {
  flush(sink);
}

export function witness(): boolean {
  let least = 0;
  drain({ put: (n) => { least = n; } });
  return least < 0;
}
