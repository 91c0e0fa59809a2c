// preset: strict
export function show(items: string[] | readonly number[]): string {
  if (Array.isArray(items)) return items.map((item) => item.trim()).join(); // expect: narrowing
  return "";
}

export function witness(): boolean {
  return show([1]) === "";
}
