export function text(node: Node): string {
  if (node.nodeType !== Node.ELEMENT_NODE) return "";
  return node.nodeValue!.trim(); // expect: nonnull
}

export function witness(): boolean {
  return text(document.createTextNode("")) !== text(document.body);
}
