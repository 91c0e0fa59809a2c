// preset: strict
export class Channel<T> {
  listeners: ((value: T) => void)[] = [];
  send(value: T): void {
    for (const listener of this.listeners) listener(value);
  }
}
export function announce(names: string[], channel: Channel<(string | null)[]>): void {
  channel.send([...names]);
}
export function witness() {
  const names = ["a"];
  const channel = new Channel<(string | null)[]>();
  channel.listeners.push((list) => list.push(null));
  announce(names, channel);
  names.forEach((name) => name.trim());
  return false;
}
