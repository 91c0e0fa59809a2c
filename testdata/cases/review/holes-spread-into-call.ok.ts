// preset: strict
export function witness() {
  const names: string[] = [];
  names.push(...new Array<string>(3).fill(""));
  names.forEach((name) => name.trim());
}
