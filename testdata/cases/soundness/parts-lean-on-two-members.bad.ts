// preset: strict
type Contact = { mail: string; phone?: string } | { mail?: string; phone: string };

function contact(cells: string[]): Contact {
  return { mail: cells[0], phone: cells[1] }; // expect: bounds
}

export function witness(): boolean {
  const found = contact([]);
  return found.mail === undefined && found.phone === undefined;
}
