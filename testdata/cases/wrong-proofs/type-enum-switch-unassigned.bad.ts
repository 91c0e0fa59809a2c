// preset: strict
enum Side { A, B }

export function name(n: number): string[] {
  const side = ((): Side => n)();
  let text: string;
  switch (side) {
    case Side.A: text = "a"; break;
    case Side.B: text = "b"; break;
  }
  return [text] as string[]; // expect: cast|init
}

export function witness(): boolean {
  return name(2)[0] === undefined;
}
