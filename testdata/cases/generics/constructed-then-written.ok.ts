// preset: strict
function blank<T extends { name: string | null }>(make: new () => T): T {
  const made = new make();
  made.name = null;
  return made;
}

class User {
  name: string | null = "a";
}

export function witness(): void {
  blank(User).name?.trim();
}
