// config: {rules: {throws: error}}
export function nanos(seconds: number): bigint {
  return Number.isInteger(seconds) ? BigInt(seconds) * 1000000000n : 0n;
}

export function parsed(text: string): bigint | undefined {
  try {
    return BigInt(text);
  } catch {
    return undefined;
  }
}

export function witness(): boolean {
  return nanos(0.5) !== 0n;
}
