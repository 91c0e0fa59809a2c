interface Limits { readonly most?: number }

export class Pool {
  constructor(private readonly sizes: number[], private size?: number) {}
  get most(): number | undefined { return this.size; }
}

export function label(limits: Limits): string {
  return limits.most === undefined ? "" : limits.most.toFixed();
}

export function witness(): boolean {
  return label(new Pool([1], 1)) !== "1";
}
