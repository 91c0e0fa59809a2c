// preset: strict
function load() {
  const table = Object.fromEntries([["a", () => late.trim()] as const]);
  const late = "a";
  table.a?.();
  return late;
}

export function witness(): boolean {
  return load() !== "a";
}
