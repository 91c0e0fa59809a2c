// preset: strict
interface Named {
  name: string;
}

interface Loose extends Named {
  name: "a";
}

function trimmed(loose: Loose): string {
  const named: Named = loose;
  return named.name.trim();
}

export function witness(): void {
  trimmed({ name: "a" });
}
