// preset: strict
class Slot {
  held: string | null = "a";
  clear() {
    this.held = null;
  }
  take(strict: true): string;
  take(): string | null;
  take(strict?: true): string | null {
    if (this.held === null) return "";

    this.clear();
    return this.held; // expect: overload
  }
}

export function witness() {
  new Slot().take(true).trim();
  return false;
}
