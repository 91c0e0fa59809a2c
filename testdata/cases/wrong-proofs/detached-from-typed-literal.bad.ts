// preset: strict
interface Greeter { name: string; greet(): string }
const greeter: Greeter = {
  name: "a",
  greet() { return this.name.trim(); }, // expect: variance
};
export function witness() { const { greet } = greeter; greet(); return false; }
