// preset: strict
export function witness() {
  const loose = new Map();
  loose.set("a", 1).set("b", "c");
  const counts: Map<string, number> = loose; // expect: any
  counts.forEach((count) => count.toFixed());
}
