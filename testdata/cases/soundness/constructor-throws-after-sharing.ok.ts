// preset: strict
const all: Slot[] = [];

class Slot {
  constructor(readonly at: number) {
    
    if (at !== 0) throw new RangeError("no such slot");
    all.push(this);
  }
  name(): string {
    return ["first"][this.at];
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
