// preset: strict
function fill(map: Map<string, number>) {
  map.set("a", 1);
}

export function witness() {
  const loose = new Map();
  fill(loose);
  const names: Map<string, string> = loose; // expect: any
  names.forEach((name) => name.trim());
}
