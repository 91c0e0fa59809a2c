// preset: strict
function row(column: string) {
  return { get [column]() { return 1; }, name: "a" };
}

export function witness(): void {
  row("name").name.trim();
}
