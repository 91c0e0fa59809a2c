export class Slot {
  value: string | undefined;
  isFull(): this is { value: string } {
    return this.value !== undefined;
  }
  clear(): void {
    this.value = undefined;
  }
}

export function width(slot: Slot): number {
  if (!slot.isFull()) return 0;
  return slot.value.length;
}

export function witness(): boolean {
  const slot = new Slot();
  slot.value = "a";
  return width(slot) < 0;
}
