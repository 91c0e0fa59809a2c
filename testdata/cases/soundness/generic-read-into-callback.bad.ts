// preset: strict
export function visit<T, K extends keyof T>(object: T, key: K, use: (value: T[K]) => void): void {
  use(object[key]);
}
export function witness() {
  const env: Record<string, string> = {};
  visit(env, "HOST", (host) => host.trim()); // expect: key
  return false;
}
