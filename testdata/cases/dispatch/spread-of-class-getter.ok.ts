// preset: strict
interface Person { id: number; name: string }

export class Account {
  id = 1;
  name = "a";
}

export function shout(person: Person): string {
  const copy = { ...person };
  return copy.name.toUpperCase();
}

export function witness(): boolean {
  return shout(new Account()) !== "A";
}
