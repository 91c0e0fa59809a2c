// preset: strict
function save(slot: { text?: string }, value: number | undefined): void {
  slot.text = JSON.stringify(value);
}

export function witness(): void {
  const slot = { text: "a" };
  save(slot, undefined); // expect: variance
  slot.text.trim();
}
