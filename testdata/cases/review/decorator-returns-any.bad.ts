// preset: strict
function traced(method: (...args: any[]) => any, _: ClassMethodDecoratorContext) {
  return async function (this: unknown, ...args: any[]) { return method.apply(this, args); } as (...args: any[]) => any;
}
class Names {
  @traced // expect: any
  first() { return "a"; }
}
export function witness() { return new Names().first().trim() === ""; }
