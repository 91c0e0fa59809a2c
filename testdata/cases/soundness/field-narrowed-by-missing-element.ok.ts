// preset: strict
export class Picker {
  current?: string;
  pick(names: string[]): string {
    this.current = names[0] ?? "";
    return this.current.trim();
  }
}

export function witness(): boolean {
  return new Picker().pick([]) === "?";
}
