export class Palette {
  private readonly colors: string[];
  constructor(colors: readonly string[]) {
    
    this.colors = [...colors];
  }
  first(): string {
    return this.colors[0].trim(); // expect: bounds
  }
}
export function witness(): boolean {
  let palette: Palette;
  try { palette = new Palette([]); } catch { return false; }
  return palette.first() === "";
}
