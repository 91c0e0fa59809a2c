const NAMES = ["low", "mid", "high"];
const LEVELS = new Uint8Array([0, 2, 1, 2]);

export function raise(): void {
  LEVELS[3] = 3;
}

export function level(code: number): string {
  return NAMES[LEVELS[code & 3]].trim(); // expect: bounds
}

export function witness(): boolean {
  raise();
  return level(3) !== "high";
}
