// config: {public: []}
interface Tab { i: number; j: number }
const tab: Tab = { i: 0, j: 0 };
const tabs = [tab];
const over: Record<string, number> = { i: 7 };
const copy = (): Tab => ({ ...tab, ...over });
export function labels(): string[] {
  return tabs.map((each) => ["a", "b"][each.i].trim()); // expect: bounds
}
export function witness(): boolean {
  tabs.push(copy());
  return labels().length !== 2;
}
