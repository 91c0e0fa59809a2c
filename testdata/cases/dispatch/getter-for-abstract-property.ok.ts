export abstract class Source {
  abstract readonly line: string | undefined;

  width(): number {
    return this.line === undefined ? 0 : this.line.length;
  }
}

class Lines extends Source {
  private readonly rest = ["a"];
  readonly line = this.rest.pop();
}

export function witness(): boolean {
  return new Lines().width() !== 1;
}
