export class Forgetful<K, V> extends Map<K, V> {
  override has(key: K): boolean {
    return super.has(key) && this.delete(key);
  }
}

const sizes: Map<string, number> = new Forgetful();

export function size(key: string): number {
  sizes.set("a", 1);
  return sizes.has(key) ? sizes.get(key)! : 0; // expect: nonnull
}

export function witness(): boolean {
  return size("a") === undefined;
}
