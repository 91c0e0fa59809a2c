// preset: strict
export function tested(data: any, n: number): unknown[] {
  if (!data) return [];
  const kept: unknown = data.anything;
  const xs: number[] = new Array(n).fill(0);
  const ys: number[] = new Array(n);
  const table: Record<string, number> = Object.create(null);
  const seen: Map<string, number> = new Map();
  let evolving;
  evolving = 1;
  const one: number = evolving;
  const text: string = typeof data.a === "string" ? data.a.trim() : `${data}` + data;
  const count: number = Array.isArray(data.list) ? data.list.length : Number(data);
  return [kept, xs, ys, table, seen, one, text, count];
}
export function untested(data: any, other: any): { name: string } {
  if (!data || !other) return { name: "" };
  if (typeof data.name === "string") {
    data = other;
    const stale: string = data.name; // expect: any
  }
  if (typeof data.n === "string") return { name: String(data.n * 2) }; // expect: any
  for (const item of data.items) void item; // expect: any
  const sum: number = 1 + data.n; // expect: any
  return { name: data.name }; // expect: any
}
export function size(x: string): number;
export function size(x: number[]): number;
export function size(x: any): number { return x.length; }

export function witness(): boolean {
  return typeof untested({ items: [], name: 1 }, {}).name !== "string";
}
