// preset: strict
function clear(target: any, key: string, value: unknown): void {
  if (target) target[key] = value;
}

export function anonymous(user: { name: string }): string {
  clear(user, "name", "");
  return user.name.trim();
}

export function witness(): boolean {
  return anonymous({ name: "a" }) !== "";
}
