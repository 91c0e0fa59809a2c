// preset: strict
function reset(_value: undefined, context: ClassFieldDecoratorContext<object, unknown>): void {
  context.addInitializer(function () {
    context.access.set(this, 0);
  });
}

class Form {
  @reset name = "a"; // expect: variance
}

export function witness(): void {
  new Form().name.trim();
}
