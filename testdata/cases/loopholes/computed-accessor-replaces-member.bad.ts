// preset: strict
function row(column: string) {
  return { name: "a", get [column]() { return 1; } }; // expect: variance
}

export function witness(): void {
  row("name").name.trim();
}
