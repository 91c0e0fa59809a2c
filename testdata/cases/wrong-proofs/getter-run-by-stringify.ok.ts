interface Ticket { serial: number }

export const serials = [1];
const ticket: Ticket = { serial: 1 };

export function issue(): string {
  if (serials.length === 0) return "";
  const text = JSON.stringify({ issued: [ticket] });
  return text + serials[0].toFixed();
}

export function witness(): boolean {
  return issue() === "";
}
