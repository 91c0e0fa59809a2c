// preset: strict
interface Events { rename: string; resize: number }
const handlers: { [K in keyof Events]: (value: Events[K]) => void } = { rename: (name) => name.trim(), resize: (size) => size.toFixed() };
function emit<K extends keyof Events>(event: { key: K; value: Events[K] }) {
  handlers[event.key](event.value);
}
function relay(key: keyof Events) {
  if (key === "resize") emit({ key, value: 5 });
}
export function witness() {
  relay("rename");
}
