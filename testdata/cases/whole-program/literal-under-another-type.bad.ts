// config: {public: []}
const lists = { first: (items: string[]) => items[0].trim() }; // expect: bounds
const table: Record<string, (items: string[]) => string> = lists;
export function witness(): boolean {
  return lists.first(["a"]) === table.first?.([]);
}
