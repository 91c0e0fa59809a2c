// preset: strict
import type { Immutable } from "rsc-verify";

interface Slot {
  text: string | null;
  /*@ @ReadOnly */
  use(): void;
}

function show(slot: Immutable<Slot>) {
  if (slot.text === null) return;
  slot.use();
  slot.text.trim();
}

export function witness() {
  show({
    text: "a",
    use() {
      
    },
  });
}
