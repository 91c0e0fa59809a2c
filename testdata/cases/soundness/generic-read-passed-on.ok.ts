// preset: strict
function get<T, K extends keyof T>(object: T, key: K): T[K] {
  return object[key];
}
export function pairs<T>(left: T, right: T, use: (value: T[keyof T]) => void): void {
  for (const key in left) use(get(left, key));
}
export function witness() {
  const full: Record<string, string> = { a: "x" };
  const empty: Record<string, string> = {};
  pairs(full, empty, (value) => value.trim());
  return false;
}
