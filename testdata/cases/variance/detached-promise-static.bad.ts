// preset: strict
export function all(values: number[]): Promise<number[]> {
  return Promise.all(values.map(Promise.resolve<number>)); // expect: variance
}

export function witness(): boolean {
  return all([1]) === undefined;
}
