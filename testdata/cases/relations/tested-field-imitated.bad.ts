export class Lever {
  constructor(readonly stop: number) {
    if (!Number.isInteger(stop) || stop < 0 || stop >= 3) throw new RangeError("no such stop");
  }
  
}
export function nameOf(lever: Lever): string {
  return ["a", "b", "c"][lever.stop].trim(); // expect: bounds
}
export function witness(): boolean {
  return nameOf({ stop: 7 }) !== "b";
}
