interface Queue { readonly head: string | undefined }

export function shout(queue: Queue, items: string[]): string {
  const head = queue.head;
  if (head === undefined) return "";
  items.shift();
  return head.toUpperCase();
}

export function witness(): boolean {
  const items = ["a"];
  return shout({ get head() { return items.at(0); } }, items) !== "A";
}
