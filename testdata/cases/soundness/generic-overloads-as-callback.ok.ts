// preset: strict
function same<T>(value: T): T;
function same<T>(value: T, isLogged: true): T;
function same(value: unknown): unknown {
  return value;
}
export function witness() {
  const convert: (text: string) => string = same;
  convert("a").trim();
  return false;
}
