import type { Immutable } from "rsc-verify";

class Slot {
  text: string | null = "a";
  get taken() {
    this.text = null;
    return 1;
  }
}

function show(slot: Immutable<Slot>) {
  if (slot.text === null) return;
  void slot.taken; // expect: immutability
  slot.text.trim();
}

export const witness = () => show(new Slot());
