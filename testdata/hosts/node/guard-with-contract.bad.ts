export function size(data: unknown): number {
  if (data === null) return 1;
  return (data as Buffer).readUInt8(0); // expect: cast
}

export function witness(): boolean {
  return size("a") !== 1;
}
