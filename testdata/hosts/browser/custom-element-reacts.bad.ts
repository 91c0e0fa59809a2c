export const queue = [1];

class Counter extends HTMLElement {
  static observedAttributes = ["title"];
  attributeChangedCallback(): void {
    queue.pop();
  }
}
customElements.define("x-counter", Counter);

export function byCall(element: HTMLElement): number {
  if (queue.length === 0) return 0;
  element.setAttribute("title", "a");
  return queue[0]; // expect: bounds
}

export function byWrite(element: HTMLElement): number {
  if (queue.length === 0) return 0;
  element.title = "b";
  return queue[0]; // expect: bounds
}

export function witness(): boolean {
  const element = document.createElement("x-counter");
  const called = byCall(element);
  queue.push(1);
  return called === undefined && byWrite(element) === undefined;
}
