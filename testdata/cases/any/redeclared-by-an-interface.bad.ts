// preset: strict
interface Named {
  name: string;
}

interface Loose extends Named {
  name: any;
}

function trimmed(loose: Loose): string {
  const named: Named = loose; // expect: any
  return named.name.trim();
}

export function witness(): void {
  trimmed({ name: 1 });
}
