// preset: strict
class Account {
  name = "a";
}

export function witness(): void {
  const value: unknown = Object.create(Account.prototype); // expect: any
  if (value instanceof Account) value.name.trim();
}
