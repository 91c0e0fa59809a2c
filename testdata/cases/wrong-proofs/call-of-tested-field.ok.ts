// preset: strict
class Slot {
  value: ((text?: string) => void) | null = null;
}
function fire(slot: Slot) {
  if (typeof slot.value === "function") slot.value();
}
export function witness() {
  const slot = new Slot();
  slot.value = (text = "") => text.trim();
  fire(slot);
}
