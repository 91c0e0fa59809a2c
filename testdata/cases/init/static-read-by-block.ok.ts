export class Palette {
  static size = 0;
  static readonly colors = ["red"];
  static { this.size = Palette.count(); }

  static count(): number {
    return this.colors.length;
  }
}

export function witness(): boolean {
  return Palette.size !== 1;
}
