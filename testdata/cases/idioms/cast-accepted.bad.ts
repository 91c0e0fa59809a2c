function label(count: number | undefined): string {
  return count === undefined ? "none" : count.toFixed();
}

export function describe(count: number | null, timer: number | null): string {
  clearTimeout(timer!);
  clearInterval(timer as number);
  return label(count as number); // expect: cast
}

export function witness(): boolean {
  return describe(null, null) !== "none";
}
