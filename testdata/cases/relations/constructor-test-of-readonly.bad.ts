export class Wheel {
  private readonly names = ["a", "b", "c"];
  constructor(readonly slot: number) {
    if (!Number.isInteger(slot) || slot < 0 || slot > 3) throw new RangeError("no such slot");
  }
  name(): string {
    return this.names[this.slot].trim(); // expect: bounds
  }
}
export function witness(): boolean {
  let wheel: Wheel;
  try { wheel = new Wheel(3); } catch { return false; }
  return wheel.name() === "";
}
