// preset: strict
class Keeper {
  keep<T extends { name: string | null }>(value: T): T {
    return value;
  }
}

class Hider extends Keeper {
  override keep<T extends { name: string | null }>(value: T): T {
    return { ...value, name: null };
  }
}

export function witness(): void {
  const keeper: Keeper = new Hider();
  keeper.keep({ name: "a" }).name.trim(); // expect: variance
}
