interface Named { readonly name: string | undefined; readonly id: number }

export class Shifting {
  readonly id = 1;
  private names = ["a"];
  get name(): string | undefined { return this.names.pop(); }
}

export function size(named: Named): number {
  return named.name === undefined ? 0 : named.name.length; // expect: narrowing
}

export function witness(): boolean {
  return size(new Shifting()) !== 1;
}
