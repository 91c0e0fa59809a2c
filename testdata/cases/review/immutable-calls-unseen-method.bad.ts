// preset: strict
import type { Immutable } from "rsc-verify";

interface Slot {
  text: string | null;
  
  use(): void;
}

function show(slot: Immutable<Slot>) {
  if (slot.text === null) return;
  slot.use(); // expect: immutability
  slot.text.trim();
}

export function witness() {
  show({
    text: "a",
    use() {
      const own: { text: string | null } = this; own.text = null;
    },
  });
}
