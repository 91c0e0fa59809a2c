// preset: strict
function load() {
  const table: Record<string, (() => void)[]> = Object.create(null);
  (table["a"] ??= []).push(() => late.trim());
  const late = "a";
  table["a"]?.forEach((run) => run());
  return late;
}

export function witness(): boolean {
  return load() !== "a";
}
