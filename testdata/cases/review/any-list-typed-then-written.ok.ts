// preset: strict
export function witness() {
  const loose: any[] = [];
  const names: string[] = loose;
  loose.push("a");
  names.forEach((name) => name.trim());
}
