// preset: strict
function locked(target: object, _context: ClassDecoratorContext): void {
  Object.freeze(target);
}

export function witness(): void {
  @locked // expect: immutability
  class Registry {
    static size = 0;
  }
  Registry.size++;
}
