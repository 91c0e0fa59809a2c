// config: {public: []}
export const lists = {
  last(items: string[]): string {
    return items[items.length - 1].trim();
  },
  first: (items: string[]) => items[0].trim(),
  ends(items: string[]): string {
    return this.first(items) + lists.last(items);
  },
};
export function witness(): boolean {
  return lists.last(["a"]) === lists.ends(["b"]);
}
