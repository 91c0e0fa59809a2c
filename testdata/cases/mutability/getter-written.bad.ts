// preset: strict
class Square {
  get area(): number {
    return 1;
  }
}

function reset(shape: { area: number }): void {
  shape.area = 0;
}

export function cleared(): void {
  reset(new Square()); // expect: immutability
}

export function witness(): boolean {
  cleared();
  return false;
}
