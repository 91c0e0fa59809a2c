// preset: strict
type Shape = { kind: "dot"; seen: boolean } | { kind: "disc"; seen: boolean; size: number };

export function visit(shape: Shape): void {
  shape.seen = true;
}

export function witness(): boolean {
  const shapes: Shape[] = [{ kind: "dot", seen: false }];
  shapes.forEach(visit);
  return shapes.some((shape) => shape.kind === "disc" && shape.size === undefined);
}
