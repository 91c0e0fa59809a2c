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

export function size(holder: Badge): number {
  return holder.code === undefined ? 0 : holder.code.length;
}

export function witness(): boolean {
  return size({ code: "a", level: 1 }) !== 1;
}
