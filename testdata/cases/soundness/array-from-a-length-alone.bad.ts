// preset: strict
export function zeros(count: number): number[] {
  return Array.from({ length: count }); // expect: variance
}

export function witness(): boolean {
  zeros(1).map((n) => n.toFixed());
  return false;
}
