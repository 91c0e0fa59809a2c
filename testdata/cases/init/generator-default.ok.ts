// preset: strict
function load() {
  const get = () => late;
  function* items(first = get()) { yield first; }
  const late = "a";
  items();
  return late;
}

export function witness(): boolean {
  return load() !== "a";
}
