// config: {public: []}
class Outcome<T> {
  constructor(private held: T | undefined) {}
  get value(): T | undefined {
    return this.held;
  }
  isValid(): boolean {
    return this.held !== undefined;
  }
}
export function length(outcome: Outcome<string | null>): number {
  return outcome.isValid() ? outcome.value!.length : 0; // expect: nonnull
}
export function witness(): boolean {
  return length(new Outcome(null)) !== 0;
}
