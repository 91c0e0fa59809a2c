export function names(text: string): string[] {
  const found = [...text.matchAll(/(?<name>\w+)=(\d)/g)];
  return found.map((match) => match.groups!.name.trim() + match[2].trim());
}
export function witness(): boolean {
  return names("a=1").length !== 1;
}
