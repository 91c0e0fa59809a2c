// preset: strict
class Form<T extends object> {
  constructor(public values: T) {}
  set(key: keyof T, value: T[keyof T]) { this.values = { ...this.values, [key]: value }; }
}
export function witness() {
  const form = new Form({ name: "", age: 1 }); // expect: variance
  form.set("name", 1);
  return form.values.name.trim() === "a";
}
