// preset: strict
function numbered<T extends new (...args: any[]) => object>(base: T, _context: ClassDecoratorContext) {
  return class extends base {
    id = 1;
  };
}

@numbered // expect: variance
class Order {
  id = "a";
}

export function witness(): void {
  new Order().id.trim();
}
