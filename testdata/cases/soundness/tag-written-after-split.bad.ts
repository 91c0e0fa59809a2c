// preset: strict
type Shape = { kind: "dot" } | { kind: "line" };

export function dots(shape: { kind: "dot" | "line" }): { kind: "dot" }[] {
  const seen: Shape = shape; // expect: variance
  const found = seen.kind === "dot" ? [seen] : [];
  shape.kind = "line";
  return found;
}

export function witness(): boolean {
  return dots({ kind: "dot" }).some((dot) => `${dot.kind}` !== "dot");
}
