// preset: strict
class Greeter {
  greet() { return "hello"; }
}
export function witness() {
  return Greeter.prototype.greet() === "";
}
