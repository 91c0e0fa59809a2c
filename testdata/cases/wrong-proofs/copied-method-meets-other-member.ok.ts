// preset: strict
const greeter = { name: "a", greet() { return this.name.trim(); } };
export function witness() {
  const copy = { ...greeter, name: "b" };
  copy.greet();
  return false;
}
