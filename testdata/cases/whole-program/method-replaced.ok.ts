// config: {public: []}
interface Hook { run(rows: string[]): void }
const hooks: Hook[] = [{ run() {} }];
function head(rows: string[]): string {
  if (rows.length === 0) return "";
  for (const hook of hooks) hook.run(rows);
  return rows[0].trim();
}
export function witness(): boolean {
  for (const hook of hooks) hook.run = (rows) => void rows.length;
  return [head].some((f) => f(["a"]) !== "a");
}
