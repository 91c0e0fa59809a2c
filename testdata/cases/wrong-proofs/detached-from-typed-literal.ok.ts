// preset: strict
interface Greeter { name: string; greet(): string }
const greeter: Greeter = {
  name: "a",
  greet() { return this.name.trim(); },
};
export function witness() { greeter.greet(); return false; }
