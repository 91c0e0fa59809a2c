function draining<T extends new () => { items: number[]; flush(): void }>(target: T): void {
  const methods: { flush(this: { items: number[] }): void } = target.prototype;
  Reflect.set(methods, ["flush"].join(), function (this: { items: number[] }) { this.items.length = 0; });
}

void draining;
class Buffered {
  items = [1];
  flush(): void {}
}

export function first(): number {
  const buffered = new Buffered();
  if (buffered.items.length === 0) return 0;
  buffered.flush();
  return buffered.items[0];
}

export function witness(): boolean {
  return first() === undefined;
}
