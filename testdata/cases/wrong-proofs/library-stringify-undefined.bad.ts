export function encode(value: unknown): string {
  return JSON.stringify(value) as string; // expect: cast
}

export function witness(): boolean {
  return encode(undefined) === undefined;
}
