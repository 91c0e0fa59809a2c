// preset: strict
interface Person { id: number; name: string }

export class Account {
  id = 1;
  get name(): string { return "a"; }
}

export function shout(person: Person): string {
  const copy = { ...person }; // expect: variance|cast|key
  return copy.name.toUpperCase();
}

export function witness(): boolean {
  return shout(new Account()) !== "A";
}
