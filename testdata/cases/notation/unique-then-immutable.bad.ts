export class Ticket {
  /*@ immutable */
  serial = 0;

  /*@ @ReadOnly get label(): {string | len(v) > 0} */
  get label(): string {
    return "#" + this.serial;
  }
}

let issued = 0;

/*@ issue : () => Ticket<IM> */
export function issue(): Ticket {
  /*@ ticket : Ticket<UQ> */
  const ticket = new Ticket();
  ticket.serial = ++issued;
  return ticket;
}

export function serialOfNext(): number {
  const ticket = issue();
  return (ticket.serial = 0); // expect: immutability
}

export function witness(): boolean {
  return serialOfNext() === 0;
}
