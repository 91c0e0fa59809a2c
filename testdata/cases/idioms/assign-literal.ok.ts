interface Font { name: string; badge?: string }

export function font(name: string, old: boolean): Font {
  const result = { name };
  if (old) Object.assign(result, { badge: "old" });
  return result as Font;
}

export function witness(): boolean {
  return font("Virgil", true).badge?.trim() !== "old";
}
