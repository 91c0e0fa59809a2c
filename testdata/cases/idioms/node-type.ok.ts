export function text(node: Node): string {
  return node.nodeType === 3 ? (node as Text).data.trim() : "";
}

export function witness(): boolean {
  return text({ nodeType: 1 } as Node) !== "";
}
