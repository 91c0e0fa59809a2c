class Strict {
  check(holds: boolean): asserts holds {
    if (!holds) throw new RangeError("refused");
  }
}
class Logging extends Strict {
  override check(holds: boolean): void {
    if (!holds) throw new Error("refused");
  }
}
export function trimmed(checker: Strict, text?: string): string {
  checker.check(text !== undefined);
  return text!.trim();
}
export function witness(): boolean {
  return trimmed(new Logging(), "a") !== "a";
}
