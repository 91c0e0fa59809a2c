// preset: strict
type Slot = { kind: "full"; text: string } | { kind: "any"; text: string | null };

function copy(slot: Slot, source: { text: string | null }, notify: () => void): void {
  if (source.text === null) return;
  slot.text = source.text;
  notify();
}

export function witness(): void {
  const slot: Slot = { kind: "full", text: "a" };
  const source: { text: string | null } = { text: "b" };
  copy(slot, source, () => (source.text = null));
  slot.text.trim();
}
