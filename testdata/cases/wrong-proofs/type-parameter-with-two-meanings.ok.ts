export class Box<T> {
  constructor(private readonly value: T) {}

  #get(): T {
    return this.value;
  }

  #own(value: unknown): T {
    return value as T;
  }

  unwrap(other: Box<T>): T {
    return other.#get() as T;
  }

  convert(other: Box<T>): T {
    return other.#own(this.value);
  }
}

export function witness(): boolean {
  return new Box("a").unwrap(new Box("b")) === undefined;
}
