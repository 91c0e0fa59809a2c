// preset: strict
export function show(items: string[] | readonly string[]): string {
  if (Array.isArray(items)) return items.map((item) => item.trim()).join();
  return "";
}

export function witness(): boolean {
  return show(["a"]) === "";
}
