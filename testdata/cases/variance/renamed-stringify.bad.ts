// preset: strict
const { stringify } = JSON;

export function width(value: string | undefined): number {
  return stringify(value).length; // expect: variance
}

export function witness(): boolean {
  return width(undefined) === 0;
}
