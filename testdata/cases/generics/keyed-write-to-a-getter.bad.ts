// preset: strict
class Box {
  width = 1;
  get area(): number {
    return this.width ** 2;
  }
}

function set<K extends keyof Box>(box: Box, key: K, value: Box[K]): void {
  box[key] = value;
}

export function witness(): void {
  set(new Box(), "area", 2); // expect: immutability
}
