export function first(view: { readonly size: number }, set: Set<number>): string {
  if (view.size !== 0) return "";
  set.has(1);
  return ["a"][view.size].trim();
}
export function witness(): boolean {
  const set = new Set<number>();
  return first(set, set) !== "a";
}
