interface Ticket { code: string | undefined }
interface Badge { code: string | undefined; level: number }

function readOnce<T extends object>(target: T, key: keyof T): void {
  const rest = [target[key]];
  Object.defineProperty(target, key, { get: () => rest.pop() });
}

export function make(): Ticket {
  const ticket: Ticket = { code: "a" };
  readOnce(ticket, "code");
  return ticket;
}

export function size(holder: Ticket): number {
  return holder.code === undefined ? 0 : holder.code.length; // expect: narrowing
}

export function witness(): boolean {
  return size(make()) !== 1;
}
