// preset: strict
function only<T, K extends keyof T>(object: T, _key: K): Pick<T, K> {
  return object;
}
export function witness() {
  const env: Readonly<Record<string, string>> = {};
  only(env, "HOST").HOST.trim(); // expect: variance
  return false;
}
