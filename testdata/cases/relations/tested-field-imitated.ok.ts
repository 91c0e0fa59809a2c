export class Lever {
  constructor(readonly stop: number) {
    if (!Number.isInteger(stop) || stop < 0 || stop >= 3) throw new RangeError("no such stop");
  }
  private readonly kind = "lever";
}
export function nameOf(lever: Lever): string {
  return ["a", "b", "c"][lever.stop].trim();
}
export function witness(): boolean {
  return nameOf(new Lever(1)) !== "b";
}
