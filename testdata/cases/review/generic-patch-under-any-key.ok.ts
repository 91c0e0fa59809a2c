// preset: strict
class Form<T extends object> {
  constructor(public values: T) {}
  set<K extends keyof T>(key: K, value: T[K]) { this.values = { ...this.values, [key]: value }; }
}
export function witness() {
  const form = new Form({ name: "", age: 1 });
  form.set("age", 1);
  return form.values.name.trim() === "a";
}
