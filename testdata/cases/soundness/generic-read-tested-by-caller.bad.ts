// preset: strict
export function trimmed<T extends Record<K, string>, K extends string>(object: T, key: K): string {
  return object[key].trim();
}
export function setting(env: Record<string, string>, name: string): string {
  return name !== "" ? trimmed(env, name) : ""; // expect: key
}
export function witness() {
  setting({}, "a");
  return false;
}
