export function encode(value: string | null): string {
  return JSON.stringify(value) as string;
}

export function witness(): boolean {
  return encode(null) === undefined;
}
