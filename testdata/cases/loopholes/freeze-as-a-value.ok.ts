// preset: strict
function each<T>(items: T[], visit: (item: T) => unknown): void {
  for (const item of items) visit(item);
}

export function witness(): void {
  const row = { name: "a" };
  each([row], String);
  row.name = "b";
}
