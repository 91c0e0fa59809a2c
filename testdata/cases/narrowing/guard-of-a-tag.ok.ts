type Stroke = Readonly<{ id: string }> & Readonly<{ kind: "line" | "arrow" }>;
type Arrow = Stroke & Readonly<{ kind: "arrow"; head: number }>;

const HEADS = { arrow: ">" };
const headOf = (arrow: Arrow): number => HEADS[arrow.kind].length;

export function measure(stroke: Stroke, isArrow: (stroke: Stroke) => stroke is Arrow, redraw: () => void): number {
  if (!isArrow(stroke)) return 0;
  redraw();
  return headOf(stroke);
}

export function witness(): boolean {
  const arrow: Arrow = { id: "a", kind: "arrow", head: 1 };
  return measure(arrow, (stroke): stroke is Arrow => stroke === arrow, () => {}) !== 1;
}
