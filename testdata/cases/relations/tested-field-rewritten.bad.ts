export class Dial {
  constructor(readonly notch: number) {
    if (!Number.isInteger(notch) || notch < 0 || notch >= 3) throw new RangeError("no such notch");
  }
  name(): string {
    return ["a", "b", "c"][this.notch].trim(); // expect: bounds
  }
}
export function witness(): boolean {
  const patch = { notch: 7 };
  return Object.assign(new Dial(1), patch).name() !== "b";
}
