// config: {public: []}
const lists = { first: (items: string[]) => items[0].trim() };
const table: Record<string, (items: string[]) => string> = { first: (items) => items.join() };
export function witness(): boolean {
  return lists.first(["a"]) === table.first?.([]);
}
