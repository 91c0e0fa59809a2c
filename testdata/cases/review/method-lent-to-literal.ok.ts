// preset: strict
class Side {
  readonly index: number;
  constructor(index: number) {
    this.index = index;
    if (index !== 0 && index !== 1) throw new RangeError("no such side");
  }
  name() {
    return ["left", "right"][this.index].trim();
  }
}

export function witness() {
  const side: Side = new Side(1);
  side.name();
}
