// preset: strict
function load() {
  const table = new Map<string, (() => void)[]>();
  table.set("a", []);
  table.get("a")?.push(() => late.trim());
  const late = "a";
  for (const run of table.get("a") ?? []) run();
  return late;
}

export function witness(): boolean {
  return load() !== "a";
}
