// preset: strict
export function visit<T, K extends keyof T>(object: T, key: K, use: (value: T[K]) => void): void {
  use(object[key]);
}
export function witness() {
  const env: { HOST: string } = { HOST: "a" };
  visit(env, "HOST", (host) => host.trim());
  return false;
}
