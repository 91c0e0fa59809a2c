// config: {public: []}
interface Popper { pop(): unknown }
class Idle implements Popper { pop(): unknown { return 0; } }
const poppers: Popper[] = [new Idle()];
function head(rows: string[]): string {
  if (rows.length === 0) return "";
  for (const popper of poppers) popper.pop();
  return rows[0].trim(); // expect: bounds
}
export function witness(): boolean {
  const rows = ["a"];
  poppers.push(rows);
  return [head].some((f) => f(rows) !== "a");
}
