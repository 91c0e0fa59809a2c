// preset: application
interface Path {
  readonly points: readonly number[];
}

export class Ruler {
  isVisible(path: Path): boolean {
    return path.points.length >= 2;
  }

  lastStep(path: Path): number {
    return Math.abs(path.points[path.points.length - 2]); // expect: bounds
  }
}

export function witness(): boolean {
  return Number.isNaN(new Ruler().lastStep({ points: [1] }));
}
