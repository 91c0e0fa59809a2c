// preset: strict
type Cell = { kind: "text"; value: string; width: number } | { kind: "count"; value: number; width: number };

function copy<T, K extends keyof T>(to: T, from: T, key: K) {
  to[key] = from[key];
}

function merge(a: Cell, b: Cell) {
  copy(a, b, "value"); // expect: variance
  if (a.kind === "text") a.value.trim();
}

export const witness = () => merge({ kind: "text", value: "", width: 1 }, { kind: "count", value: 1, width: 1 });
