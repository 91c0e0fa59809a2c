// preset: strict
function load() {
  const table: Record<string, (() => void)[]> = Object.create(null);
  (table["a"] ??= []).push(() => late.trim());
  table["a"]?.forEach((run) => run()); // expect: init
  const late = "a";
  return late;
}

export function witness(): boolean {
  return load() !== "a";
}
