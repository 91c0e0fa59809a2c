// preset: strict
function save(slot: { text?: string }, value: number | undefined): void {
  slot.text = JSON.stringify(value ?? null);
}

export function witness(): void {
  const slot = { text: "a" };
  save(slot, undefined);
  slot.text.trim();
}
