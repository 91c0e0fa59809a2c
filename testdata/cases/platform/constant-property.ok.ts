export function origin(event: MessageEvent, channel: { source: MessagePort | null }, log: () => void): object {
  const from = event;
  if (from.source === null) return {};
  log();
  return from.source!;
}

export function witness(): boolean {
  const { port1 } = new MessageChannel();
  const channel: { source: MessagePort | null } = { source: port1 };
  port1.close();
  return origin(new MessageEvent("message", { source: port1 }), channel, () => (channel.source = null)) === null;
}
