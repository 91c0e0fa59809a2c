// config: {public: []}
const slot: { undo: () => void } = { undo: () => {} };
function begin(): { text: () => string | undefined } {
  slot.undo();
  const box = { rows: ["a"] };
  slot.undo = () => { void box; };
  kept = box.rows;
  return { text: () => box.rows.at(0) };
}
let kept: string[] = [];
function head(rows: string[]): string {
  if (rows.length === 0) return "";
  begin();
  return rows[0].trim();
}
export function witness(): boolean {
  begin();
  return [head].some((f) => f(kept) !== "a");
}
