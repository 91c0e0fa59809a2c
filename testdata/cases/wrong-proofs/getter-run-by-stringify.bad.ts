interface Ticket { serial: number }

export const serials = [1];
const ticket: Ticket = { get serial() { return serials.pop() ?? 0; } };

export function issue(): string {
  if (serials.length === 0) return "";
  const text = JSON.stringify({ issued: [ticket] });
  return text + serials[0].toFixed(); // expect: bounds
}

export function witness(): boolean {
  return issue() === "";
}
