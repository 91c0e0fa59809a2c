// preset: strict
function load() {
  const rows = [{ get name() { return late; } }];
  const late = "a";
  JSON.stringify(rows);
  return late;
}

export function witness(): boolean {
  return load() !== "a";
}
