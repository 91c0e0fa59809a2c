// preset: strict
function reset(_value: undefined, context: ClassFieldDecoratorContext<object, unknown>): void {
  context.addInitializer(function () {
    context.access.set(this, "");
  });
}

class Form {
  @reset name = "a";
}

export function witness(): void {
  new Form().name.trim();
}
