// preset: strict
class Slot {
  value: unknown = null;
}
function fire(slot: Slot) {
  if (typeof slot.value === "function") slot.value(); // expect: any
}
export function witness() {
  const slot = new Slot();
  slot.value = (text: string) => text.trim();
  fire(slot);
}
