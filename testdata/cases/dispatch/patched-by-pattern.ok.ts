const ages = new Map<string, number>();
const hooks = { muted: false, get: (): undefined => undefined };

export function mute(): void {
  ({ get: hooks.get } = { get: () => undefined });
}

export function stored(): number {
  ages.set("a", 1);
  return ages.get("a")!;
}

export function witness(): boolean {
  mute();
  return stored() === undefined;
}
