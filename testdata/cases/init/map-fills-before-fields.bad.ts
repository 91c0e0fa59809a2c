export class Counting extends Map<string, number> {
  private readonly log: string[] = [];

  constructor(entries: [string, number][]) {
    super(entries); // expect: init
  }

  override set(key: string, value: number): this {
    this.log.push(key);
    return super.set(key, value);
  }
}

export function witness(): boolean {
  return new Counting([["a", 1]]).size !== 1;
}
