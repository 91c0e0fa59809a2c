export function titleOf(target: EventTarget | null): string {
  return target instanceof HTMLButtonElement ? (target as HTMLElement).title.trim() : "";
}

export function witness(): boolean {
  return [document.createElement("button"), document.createElementNS("http://www.w3.org/2000/svg", "g")].some((target) => titleOf(target) !== "");
}
