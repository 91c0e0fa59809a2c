export function size(data: unknown): number {
  if (!Buffer.isBuffer(data)) return 1;
  return (data as Buffer).readUInt8(0);
}

export function witness(): boolean {
  return size("a") !== 1;
}
