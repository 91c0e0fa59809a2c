// preset: strict
interface Greeter { greet: () => string }
class Person implements Greeter { name = "a"; greet = () => { return this.name.trim(); } }
function run(greeter: Greeter) {
  const { greet } = greeter;
  greet();
}
export function witness() { run(new Person()); return false; }
