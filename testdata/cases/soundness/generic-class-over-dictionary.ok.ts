// preset: strict
class Config<T> {
  constructor(private values: T) {}
  get<K extends keyof T>(key: K) {
    return this.values[key];
  }
}
export function host(env: { HOST: string }) {
  return new Config(env).get("HOST").trim();
}
export function witness() {
  host({ HOST: "a" });
  return false;
}
