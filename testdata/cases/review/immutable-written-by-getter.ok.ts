import type { Immutable } from "rsc-verify";

class Slot {
  text: string | null = "a";
  get taken() {
    
    return 1;
  }
}

function show(slot: Immutable<Slot>) {
  if (slot.text === null) return;
  void slot.taken;
  slot.text.trim();
}

export const witness = () => show(new Slot());
