// preset: strict
function traced<This, Args extends unknown[], R>(method: (this: This, ...args: Args) => R, _: ClassMethodDecoratorContext) {
  return function (this: This, ...args: Args): R { return method.apply(this, args); };
}
class Names {
  @traced
  first() { return "a"; }
}
export function witness() { return new Names().first().trim() === ""; }
