// preset: strict
class Ticket {
  printed = 0;
  toString(): string {
    return "ticket";
  }
}

const label = (ticket: Readonly<Ticket>) => `${ticket}`;

export function witness(): boolean {
  const ticket = new Ticket();
  label(ticket);
  return ticket.printed > 0;
}
