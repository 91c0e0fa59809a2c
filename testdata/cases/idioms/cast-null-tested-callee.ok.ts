function size(text: string | null): number {
  const present = text as string;
  return present === null ? -1 : 0;
}

export function pick(text: string | null): string {
  return ["none", "some"][size(text) + 1].trim();
}

export function witness(): boolean {
  return pick(null) !== "none";
}
