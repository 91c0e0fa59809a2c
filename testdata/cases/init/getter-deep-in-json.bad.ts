// preset: strict
function load() {
  const rows = [{ get name() { return late; } }];
  JSON.stringify(rows); // expect: init
  const late = "a";
  return late;
}

export function witness(): boolean {
  return load() !== "a";
}
