// preset: strict
export function all(values: number[]): Promise<number[]> {
  return Promise.all(values.map((value) => Promise.resolve(value)));
}

export function witness(): boolean {
  return all([1]) === undefined;
}
