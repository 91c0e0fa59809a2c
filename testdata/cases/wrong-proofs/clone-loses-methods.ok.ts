// preset: strict
class User { name = "a"; greet() { return this.name; } }
export function witness() {
  structuredClone({ name: new User().name }).name.trim();
  return false;
}
