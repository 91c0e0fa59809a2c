export class Palette {
  private readonly colors: string[];
  constructor(colors: readonly string[]) {
    if (colors.length === 0) throw new Error("no colours");
    this.colors = [...colors];
  }
  first(): string {
    return this.colors[0].trim();
  }
}
export function witness(): boolean {
  let palette: Palette;
  try { palette = new Palette([]); } catch { return false; }
  return palette.first() === "";
}
