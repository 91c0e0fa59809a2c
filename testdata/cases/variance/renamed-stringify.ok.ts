// preset: strict
const { stringify } = JSON;

export function width(value: string | undefined): number {
  return stringify(value ?? null).length;
}

export function witness(): boolean {
  return width(undefined) === 0;
}
