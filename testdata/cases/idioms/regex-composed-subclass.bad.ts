export class Syntax {
  static readonly key = /(\w+)/;
  static readonly pair = new RegExp(`${this.key.source}=(\\d+)`, "u");

  static value(line: string): string {
    const found = this.pair.exec(line);
    return found ? found[2].trim() : ""; // expect: bounds
  }
}

export function witness(): boolean {
  return Syntax.value.call({ pair: /a/ }, "a") !== "";
}
