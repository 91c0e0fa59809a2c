// preset: strict
function traced(method: () => string, _: ClassMethodDecoratorContext) {
  return function (this: Names) { return method(); };
}
class Names {
  name = "a";
  @traced first() { return this.name.trim(); } // expect: variance
}
export function witness() { return new Names().first() === ""; }
