// preset: strict
interface Events { name: string; count: number }
const handlers: { [K in keyof Events]: (value: Events[K]) => void } = { name: name => name.trim(), count: count => count.toFixed() };
function emit<K extends keyof Events>(key: K, value: Events[K]) { handlers[key](value); }
function relay(event: { key: "name"; value: string } | { key: "count"; value: number }) {
  emit(event.key, 5); // expect: variance
}
export function witness() { relay({ key: "name", value: "a" }); return false; }
