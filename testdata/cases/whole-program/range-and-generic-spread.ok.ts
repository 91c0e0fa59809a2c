// config: {public: []}
interface Tab { i: number; j: number }
const tab: Tab = { i: 0, j: 0 };
const tabs = [tab];
function moved<T extends Tab>(t: T): T { return t; }
export function labels(): string[] {
  return tabs.map((each) => ["a", "b"][each.i].trim());
}
export function witness(): boolean {
  tabs.push(moved(tab));
  return labels().length !== 2;
}
