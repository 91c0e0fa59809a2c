// preset: strict
interface Labelled { caption: string }

export class Live implements Labelled {
  get caption(): string { return "a"; }
}

export function size(fallback: string): number {
  const given: Partial<Labelled> = { caption: "b" };
  const merged = { caption: fallback, ...given };
  return merged.caption.length;
}

export function witness(): boolean {
  return size("a") === 0;
}
