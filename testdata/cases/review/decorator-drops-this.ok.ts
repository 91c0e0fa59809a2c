// preset: strict
function traced(method: () => string, _: ClassMethodDecoratorContext) {
  return function (this: Names) { return method.call(this); };
}
class Names {
  name = "a";
  @traced first() { return this.name.trim(); }
}
export function witness() { return new Names().first() === ""; }
