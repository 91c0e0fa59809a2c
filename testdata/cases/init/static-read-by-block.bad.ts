export class Palette {
  static size = 0;
  static { this.size = Palette.count(); } // expect: init
  static readonly colors = ["red"];

  static count(): number {
    return this.colors.length;
  }
}

export function witness(): boolean {
  return Palette.size !== 1;
}
