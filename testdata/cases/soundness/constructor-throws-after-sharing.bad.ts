// preset: strict
const all: Slot[] = [];

class Slot {
  constructor(readonly at: number) {
    all.push(this);
    if (at !== 0) throw new RangeError("no such slot");
    
  }
  name(): string {
    return ["first"][this.at]; // expect: bounds
  }
}

export function witness(): boolean {
  try {
    new Slot(5);
  } catch {
    new Slot(0);
  }
  return all.some((slot) => slot.name() === undefined);
}
