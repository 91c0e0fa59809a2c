export function copy(original: HTMLElement, replacement: HTMLElement, values: string[]): void {
  original.getAttributeNames().forEach((name) => {
    if (name.startsWith("data-") && !replacement.hasAttribute(name)) {
      values.push(original.getAttribute(name)!);
      replacement.setAttribute(name, "");
    }
  });
}

export function witness(): boolean {
  const [original, values] = [document.createElement("div"), new Array<string>()];
  Object.assign(original.dataset, { a: "1", b: "2" });
  copy(original, document.createElement("div"), values);
  return values.some((value) => value === null);
}
