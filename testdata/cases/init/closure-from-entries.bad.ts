// preset: strict
function load() {
  const table = Object.fromEntries([["a", () => late.trim()] as const]);
  table.a?.(); // expect: init
  const late = "a";
  return late;
}

export function witness(): boolean {
  return load() !== "a";
}
