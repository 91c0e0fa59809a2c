// preset: strict
function load() {
  const get = () => late;
  function* items(first = get()) { yield first; }
  items(); // expect: init
  const late = "a";
  return late;
}

export function witness(): boolean {
  return load() !== "a";
}
