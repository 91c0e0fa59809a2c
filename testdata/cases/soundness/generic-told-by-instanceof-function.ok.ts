// preset: strict
function resolve<T>(value: T | (() => T)): T {
  return value instanceof Function ? value() : value;
}
export function witness() {
  resolve<string>(() => "a").trim();
  return false;
}
