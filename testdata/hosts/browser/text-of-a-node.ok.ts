export function text(node: Node): string {
  if (node.nodeType !== Node.TEXT_NODE) return "";
  return node.nodeValue!.trim();
}

export function witness(): boolean {
  return text(document.createTextNode("")) !== text(document.body);
}
