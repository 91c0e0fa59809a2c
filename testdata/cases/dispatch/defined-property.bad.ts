interface Slot { content: string | undefined }

export function make(): Slot {
  const slot: Slot = { content: undefined };
  const rest = ["a"];
  Object.defineProperty(slot, "content", { get: () => rest.pop() });
  return slot;
}

export function size(slot: Slot): number {
  return slot.content === undefined ? 0 : slot.content.length; // expect: narrowing
}

export function witness(): boolean {
  return size(make()) !== 1;
}
