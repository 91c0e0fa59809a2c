export function text(node: Node): string {
  return node.nodeType === 1 ? (node as Text).data.trim() : ""; // expect: cast
}

export function witness(): boolean {
  return text({ nodeType: 1 } as Node) !== "";
}
