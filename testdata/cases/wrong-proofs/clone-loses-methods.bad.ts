// preset: strict
class User { name = "a"; greet() { return this.name; } }
export function witness() {
  structuredClone({ user: new User() }).user.greet(); // expect: variance
  return false;
}
