interface Shape {
  id: string;
  points: number[] | null;
}

export function count(shape: Shape, other: Shape): number {
  if (shape.points === null) return 0;
  Object.assign(other, { id: "copy" });
  return shape.points!.length;
}

export function witness(): boolean {
  const shape = { id: "a", points: [1] };
  return count(shape, shape) !== 1;
}
