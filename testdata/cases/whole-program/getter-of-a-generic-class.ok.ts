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
export function length(outcome: Outcome<string>): number {
  return outcome.isValid() ? outcome.value!.length : 0;
}
export function witness(): boolean {
  return length(new Outcome("")) !== 0;
}
