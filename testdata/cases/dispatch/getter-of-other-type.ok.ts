interface Named { readonly name: string | undefined; readonly id: number }

export class Shifting {
  readonly id = "one";
  private names = ["a"];
  get name(): string | undefined { return this.names.pop(); }
}

export function size(named: Named): number {
  return named.name === undefined ? 0 : named.name.length;
}

export function witness(): boolean {
  return size({ name: "a", id: 1 }) !== 1;
}
