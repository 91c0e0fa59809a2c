// config: {public: []}
interface Tab { i: number; j: number }
const tab: Tab = { i: 0, j: 0 };
const tabs = [tab];
function copy(k: "i" | "j"): Tab { return { ...tab, j: k.length }; }
export function labels(): string[] {
  return tabs.map((each) => ["a", "b"][each.i].trim());
}
export function witness(): boolean {
  tabs.push(copy("i"));
  return labels().length !== 2;
}
