// config: {public: []}
interface Tab { i: number; j: number }
const tab: Tab = { i: 0, j: 0 };
const tabs = [tab];
function moved<T extends Tab>(t: T): T { return { ...t, i: 7 }; }
export function labels(): string[] {
  return tabs.map((each) => ["a", "b"][each.i].trim()); // expect: bounds
}
export function witness(): boolean {
  tabs.push(moved(tab));
  return labels().length !== 2;
}
