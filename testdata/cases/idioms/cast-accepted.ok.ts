function label(count: number | undefined): string {
  return count === undefined ? "none" : count.toFixed();
}

export function describe(count: number | undefined, timer: number | null): string {
  clearTimeout(timer!);
  clearInterval(timer as number);
  return label(count as number);
}

export function witness(): boolean {
  return describe(undefined, null) !== "none";
}
