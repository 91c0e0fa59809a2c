type Stroke = Readonly<{ id: string }> & Readonly<{ kind: "line" | "arrow" }>;
type Arrow = Stroke & Readonly<{ kind: "arrow" }>;

const HEADS = { arrow: ">" };
const headOf = (arrow: Arrow): number => HEADS[arrow.kind].length;

export function measure(stroke: Stroke, isArrow: (stroke: Stroke) => stroke is Arrow, redraw: () => void): number {
  if (!isArrow(stroke)) return 0;
  redraw();
  return headOf(stroke); // expect: narrowing
}

export function witness(): boolean {
  const own: { id: string; kind: "line" | "arrow" } = { id: "a", kind: "arrow" };
  return measure(own, (stroke): stroke is Arrow => stroke.kind === "arrow", () => (own.kind = "line")) !== 1;
}
