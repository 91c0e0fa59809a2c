export function later(...names: string[]): () => string {
  const count = names.length;
  const read = () => (count > 0 ? names[count - 1].trim() : ""); // expect: bounds
  names.pop();
  return read;
}
export function witness(): boolean {
  return later("a")() !== "a";
}
