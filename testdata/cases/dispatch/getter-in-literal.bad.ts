interface Queue { readonly head: string | undefined }

export function shout(queue: Queue, items: string[]): string {
  if (queue.head === undefined) return "";
  items.shift();
  return queue.head.toUpperCase(); // expect: narrowing
}

export function witness(): boolean {
  const items = ["a"];
  return shout({ get head() { return items.at(0); } }, items) !== "A";
}
