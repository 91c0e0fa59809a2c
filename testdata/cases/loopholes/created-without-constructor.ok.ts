// preset: strict
class Account {
  name = "a";
}

export function witness(): void {
  const value: unknown = new Account();
  if (value instanceof Account) value.name.trim();
}
