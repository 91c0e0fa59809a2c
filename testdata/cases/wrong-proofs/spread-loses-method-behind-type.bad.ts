// preset: strict
class User { greet() { return "hi"; } }
function copy(greeter: { greet(): string }) { return { ...greeter }; }
export function witness() {
  copy(new User()).greet(); // expect: variance
  return false;
}
