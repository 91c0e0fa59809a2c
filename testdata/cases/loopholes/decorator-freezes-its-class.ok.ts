// preset: strict
function locked(target: object, _context: ClassDecoratorContext): void {
  String(target);
}

export function witness(): void {
  @locked
  class Registry {
    static size = 0;
  }
  Registry.size++;
}
