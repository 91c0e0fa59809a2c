export abstract class Source {
  abstract readonly line: string | undefined;

  width(): number {
    return this.line === undefined ? 0 : this.line.length; // expect: narrowing
  }
}

class Lines extends Source {
  private readonly rest = ["a"];
  get line(): string | undefined { return this.rest.pop(); } // allow: immutability
}

export function witness(): boolean {
  return new Lines().width() !== 1;
}
