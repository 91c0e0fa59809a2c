export function later(...names: string[]): () => string {
  const count = names.length;
  const read = () => (count > 0 ? names[count - 1].trim() : "");
  return read;
}
export function witness(): boolean {
  return later("a")() !== "a";
}
