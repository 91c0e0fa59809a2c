export class Capped extends Array<string> {
  override push(...items: string[]): number {
    return items[0] === "" ? this.length : super.push(...items);
  }
}

export function append(items: string[], item: string): unknown {
  items.push(item);
  return [items[items.length - 1]].map(String); // expect: bounds
}

export function witness(): boolean {
  return String(append(new Capped(), "")) === "undefined";
}
