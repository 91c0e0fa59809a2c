// preset: strict
class Config<T> {
  constructor(private values: T) {}
  get<K extends keyof T>(key: K) {
    return this.values[key];
  }
}
export function host(env: Record<string, string>) {
  return new Config(env).get("HOST").trim(); // expect: key
}
export function witness() {
  host({ PORT: "a" });
  return false;
}
