// preset: strict
function load() {
  const table = new Map<string, (() => void)[]>();
  table.set("a", []);
  table.get("a")?.push(() => late.trim());
  for (const run of table.get("a") ?? []) run(); // expect: init
  const late = "a";
  return late;
}

export function witness(): boolean {
  return load() !== "a";
}
