// preset: strict
enum Side { A, B }

export function name(n: number): string[] {
  const side = ((): Side => n)();
  let text = "";
  switch (side) {
    case Side.A: text = "a"; break;
    case Side.B: text = "b"; break;
  }
  return [text] as string[];
}

export function witness(): boolean {
  return name(2)[0] === undefined;
}
