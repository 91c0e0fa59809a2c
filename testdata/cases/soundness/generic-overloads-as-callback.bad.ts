// preset: strict
function same<T>(value: T): T;
function same<T>(value: T, isLogged: true): T;
function same(value: unknown): unknown {
  return value;
}
export function witness() {
  const convert: (text: string) => number = same; // expect: variance
  convert("a").toFixed();
  return false;
}
