export class Ticket {
  constructor(private readonly items: number[]) {}
  toString(): string { return "#" + this.items.length; }
}

function spell(ticket: Ticket, times: number): string {
  return times > 0 ? spell(ticket, times - 1) : `${ticket}`;
}

export function first(ticket: Ticket, items: number[]): number {
  if (items.length === 0) return 0;
  spell(ticket, 5);
  return items[0];
}

export function witness(): boolean {
  const items = [1];
  return first(new Ticket(items), items) === undefined;
}
