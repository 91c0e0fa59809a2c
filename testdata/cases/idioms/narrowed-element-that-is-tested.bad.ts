type Shape = { kind: "box"; side: number } | { kind: "dot" };
const isBox = (shape: Shape): shape is Shape & { kind: "box" } => shape.kind === "box";
export function side(shapes: Shape[]): number {
  const box = shapes.length === 1 && isBox(shapes[0]) && shapes[0];
  let other;
  if (shapes.length === 2 && isBox(shapes[1])) {
    shapes.reverse();
    other = shapes[1]; // expect: narrowing
  }
  return (box ? box.side : 0) + (other ? other.side : 0);
}
export function witness(): boolean {
  return Number.isNaN(side([{ kind: "dot" }, { kind: "box", side: 1 }]));
}
