// preset: strict
export function hide(user: { name: string }): string {
  Object.defineProperty(user, "name", { enumerable: false });
  return user.name.trim();
}

export function witness(): boolean {
  return hide({ name: "a" }) !== "a";
}
