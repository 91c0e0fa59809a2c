export const queue = [1];

export function byCall(element: HTMLElement): number {
  if (queue.length === 0) return 0;
  element.setAttribute("title", "a");
  return queue[0];
}

export function byWrite(element: HTMLElement): number {
  if (queue.length === 0) return 0;
  element.title = "b";
  return queue[0];
}

export function witness(): boolean {
  const element = document.createElement("p");
  const called = byCall(element);
  queue.push(1);
  return called === undefined && byWrite(element) === undefined;
}
