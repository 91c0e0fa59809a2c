// config: {public: []}
class Tool { private id = 0; }
export class Pen extends Tool { use(_: string[]): void {} }
export class Eraser extends Tool { use(rows: string[]): void { rows.push(""); } }
function head(rows: string[], pen: Pen): string {
  if (rows.length === 0) return "";
  pen.use(rows);
  return rows[0].trim();
}
export function witness(): boolean {
  return head(["a"], new Pen()) !== head(["a"], new Eraser());
}
