// preset: strict
function load() {
  function* pairs(): Generator<[string, string]> { yield ["a", late]; }
  const all = pairs();
  const late = "a";
  Object.fromEntries(all);
  return late;
}

export function witness(): boolean {
  return load() !== "a";
}
