// preset: strict
export function witness() {
  const loose = new Map();
  loose.set("a", 1).set("b", 2);
  const counts: Map<string, number> = loose;
  counts.forEach((count) => count.toFixed());
}
