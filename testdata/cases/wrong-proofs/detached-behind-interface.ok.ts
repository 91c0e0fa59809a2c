// preset: strict
interface Greeter { greet: () => string }
class Person { name = "a"; greet() { return this.name.trim(); } }
function run(greeter: Greeter) { greeter.greet(); }
export function witness() {
  run(new Person());
  return false;
}
