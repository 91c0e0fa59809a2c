// preset: strict
class Point {
  x = 0;
  constructor(shared?: Point) {
    if (shared) return shared;
  }
}

export function witness(): boolean {
  return !(new Point(new Point()) instanceof Point);
}
