class Base {
  items = [1];
  flush(): void {}
}

export function draining(base: typeof Base): typeof Base {
  return class extends base {
    override flush(): void { this.items.length = 0; }
  };
}

class Peeking extends Base {
  peek(): number {
    if (this.items.length === 0) return 0;
    super.flush();
    return this.items[0];
  }
}

export function witness(): boolean {
  return new Peeking().peek() === undefined;
}
