export function firstName(names: (string | null)[]): string {
  for (let i = 0; i <= names.length; i++) {
    if (names[i] !== null) return names[i]!.trim(); // expect: nonnull|bounds
  }
  return "";
}

export function witness(): boolean {
  return firstName([null]) !== "";
}
