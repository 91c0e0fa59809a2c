// preset: strict
export function zeros(count: number): number[] {
  const all: number[] = Array.from({ length: count });
  for (let i = 0; i < all.length; i++) all[i] = 0;
  return all;
}

export function witness(): boolean {
  return String(zeros(1)) !== "0";
}
