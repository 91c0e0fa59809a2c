export class Capped extends Array<string> {
  override push(...items: string[]): number {
    return items[0] === "" ? this.length : super.push(...items);
  }
}

export function append(items: number[], item: number): unknown {
  items.push(item);
  return [items[items.length - 1]].map(String);
}

export function witness(): boolean {
  return String(append([], 1)) === "undefined";
}
