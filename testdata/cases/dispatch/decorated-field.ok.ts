export function doubled(_: undefined, __: ClassFieldDecoratorContext): (value: number) => number {
  return (value) => value * 2;
}

class Cursor {
  at: number = 1;
}

export function pick(): string {
  return ["a", "b"][new Cursor().at];
}

export function witness(): boolean {
  return pick() === undefined;
}
