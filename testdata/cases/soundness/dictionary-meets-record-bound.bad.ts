// preset: strict
export function host<T extends Record<"HOST", string>>(env: T): string {
  return env.HOST.trim();
}
export function witness() {
  const env: Record<string, string> = {};
  host(env); // expect: variance
  return false;
}
