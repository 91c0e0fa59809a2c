// preset: strict
export function host<T extends Record<"HOST", string>>(env: T): string {
  return env.HOST.trim();
}
export function witness() {
  const env: Record<"HOST", string> = { HOST: "a" };
  host(env);
  return false;
}
