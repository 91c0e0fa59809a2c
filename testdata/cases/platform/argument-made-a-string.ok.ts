class Route {
  constructor(private readonly pending: number[]) {}
  toString(): string {
    return `/${this.pending.length}`;
  }
}

export function first(xs: number[], params: URLSearchParams): number {
  const route = String(new Route(xs));
  if (xs.length === 0) return 0;
  // @ts-ignore
  params.set("route", route);
  return xs[0];
}

export function witness(): boolean {
  return first([1], new URLSearchParams()) === undefined;
}
