// preset: strict
export function last(): string {
  const xs = new Array<string>(3).fill("");
  delete xs[0];
  return xs[2];
}

export function witness(): boolean {
  return last() === undefined;
}
