export function ages(): Map<string, number> {
  return new Map() as unknown as Map<string, number>;
}

export function witness(): boolean {
  return typeof ages().get("Ann") === "string";
}
