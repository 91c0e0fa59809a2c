// preset: strict
class Greeter {
  greet = () => "hello";
}
export function witness() {
  return Greeter.prototype.greet() === ""; // expect: variance
}
