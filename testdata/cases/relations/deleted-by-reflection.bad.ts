export class Cache {
  private ready = false;
  private value: string | undefined;
  load(): void { this.value = "a"; this.ready = true; }
  reset(): void { Reflect.deleteProperty(this, "value"); }
  get(): string {
    return this.ready ? this.value!.trim() : ""; // expect: nonnull
  }
}
export function witness(): boolean {
  const cache = new Cache();
  cache.load();
  cache.reset();
  return cache.get() !== "";
}
