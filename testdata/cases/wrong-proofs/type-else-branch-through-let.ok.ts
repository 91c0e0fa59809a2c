// preset: strict
class Point { at = 1; }

function isPoint(e: unknown): e is Point {
  return e instanceof Point;
}

export function label(use: boolean): string[] {
  const p = ((): Point | string => (use ? { at: 1 } : "a"))();
  if (isPoint(p)) return [];
  const rest = p;
  let text: string = "";
  if (typeof rest === "string") text = rest;
  return [text] as string[];
}

export function witness(): boolean {
  return typeof label(true)[0] !== "string";
}
