// config: {public: []}
function once<F extends (rows: string[]) => void>(listener: F): F {
  return ((rows: string[]) => { rows.pop(); listener(rows); }) as F; // allow: cast
}
const listeners = [once((rows: string[]) => void rows.length)];
export function head(rows: string[]): string {
  if (rows.length === 0) return "";
  for (const listener of listeners) listener(rows);
  return rows[0].trim(); // expect: bounds
}
export function witness(): boolean {
  listeners.reverse();
  return [head].some((f) => f(["a"]) !== "a");
}
