// preset: strict
function fill(map: Map<string, string>) {
  map.set("a", "b");
}

export function witness() {
  const loose = new Map();
  fill(loose);
  const names: Map<string, string> = loose;
  names.forEach((name) => name.trim());
}
