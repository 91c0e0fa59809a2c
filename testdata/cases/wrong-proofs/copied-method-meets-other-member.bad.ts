// preset: strict
const greeter = { name: "a", greet() { return this.name.trim(); } };
export function witness() {
  const copy = { ...greeter, name: 1 }; // expect: variance
  copy.greet();
  return false;
}
