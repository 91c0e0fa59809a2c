const KINDS = ["image", "video"] as const;
type Kind = (typeof KINDS)[number];

export function kindOf(text: string): Kind {
  const kind = text as Kind; // expect: cast
  return !KINDS.includes(kind) ? kind : "image";
}

export function witness(): boolean {
  return !KINDS.includes(kindOf("audio"));
}
