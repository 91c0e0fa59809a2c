// config: {public: []}
const actions: (() => unknown)[] = [() => 0];
export function head(rows: string[]): string {
  if (rows.length === 0) return "";
  for (const action of actions) action();
  return rows[0].trim(); // expect: bounds
}
export function witness(): boolean {
  const rows = ["a"];
  actions.push(rows.pop.bind(rows));
  return [head].some((f) => f(rows) !== "a");
}
