// preset: application
interface Path {
  readonly points: readonly number[];
}

export class Ruler {
  isVisible(path: Path): boolean {
    return path.points.length >= 2;
  }

  lastStep(path: Path): number {
    if (path.points.length < 2) return 0;
    return Math.abs(path.points[path.points.length - 2]);
  }
}

export function witness(): boolean {
  return Number.isNaN(new Ruler().lastStep({ points: [1] }));
}
