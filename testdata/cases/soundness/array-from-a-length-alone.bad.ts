// preset: strict
export function zeros(count: number): number[] {
  return Array.from({ length: count }); // expect: variance
}

export function witness(): boolean {
  return String(zeros(1)) !== "0";
}
