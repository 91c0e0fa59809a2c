const KINDS = ["image", "video"] as const;
type Kind = (typeof KINDS)[number];
const seen: Kind[] = [];

export function note(text: string): number {
  return seen.indexOf(text as Kind);
}

export function witness(): boolean {
  note("audio");
  return seen.some((kind) => !KINDS.includes(kind));
}
