export class Box<T> {
  constructor(private readonly value: T) {}

  #get(): T {
    return this.value;
  }

  #own(value: unknown): T {
    return value as T; // expect: cast
  }

  unwrap(other: Box<T | undefined>): T {
    return other.#get() as T; // expect: cast
  }

  convert(other: Box<string>): string {
    return other.#own(this.value);
  }
}

export function witness(): boolean {
  return new Box("a").unwrap(new Box<string | undefined>(undefined)) === undefined;
}
