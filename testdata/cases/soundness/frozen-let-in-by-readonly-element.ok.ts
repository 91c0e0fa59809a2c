// preset: strict
interface Counter {
  count: number;
}
export function enlist(counters: Counter[], fixed: Readonly<Counter>): void {
  const view: Readonly<Counter>[] = counters;
  view.push({ ...fixed });
}
export function witness() {
  const counters: Counter[] = [];
  enlist(counters, Object.freeze({ count: 0 }));
  for (const counter of counters) counter.count++;
  return false;
}
