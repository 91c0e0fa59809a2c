// config: {rules: {throws: error}}
export function nanos(seconds: number): bigint {
  return BigInt(seconds) * 1000000000n; // expect: throws
}

export function witness(): boolean {
  return nanos(0.5) !== 0n;
}
