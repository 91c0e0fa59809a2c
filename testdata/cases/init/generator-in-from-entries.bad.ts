// preset: strict
function load() {
  function* pairs(): Generator<[string, string]> { yield ["a", late]; }
  const all = pairs();
  Object.fromEntries(all); // expect: init
  const late = "a";
  return late;
}

export function witness(): boolean {
  return load() !== "a";
}
