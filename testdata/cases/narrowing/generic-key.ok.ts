function print<T, K extends keyof T>(object: T, key: K, log: () => void): void {
  if (!object[key]) return;
  object[key].toString();
  log();
}

export function witness(): boolean {
  const user: { name: string | null } = { name: "Ada" };
  print(user, "name", () => (user.name = null));
  return false;
}
