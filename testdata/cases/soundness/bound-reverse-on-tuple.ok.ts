// preset: strict
export function name(entry: [string, number]): string {
  const flip = entry.slice.bind(entry);
  flip();
  return entry[0].trim();
}

export function witness(): boolean {
  return name(["a", 1]) === "";
}
