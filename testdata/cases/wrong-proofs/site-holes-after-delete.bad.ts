// preset: strict
export function last(): string {
  const xs = new Array<string>(3);
  delete xs[0];
  return xs[2]; // expect: bounds
}

export function witness(): boolean {
  return last() === undefined;
}
