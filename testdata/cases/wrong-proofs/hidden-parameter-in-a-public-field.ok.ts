// preset: strict
class Bus {
  listeners: ((topic: string) => string)[] = [];
  emit() {
    for (const listener of this.listeners) ["a"].map((topic) => listener(topic));
  }
}
function run() {
  const bus = new Bus();
  bus.listeners.push((topic: string, prefix = "#") => prefix.trim() + topic);
  bus.emit();
}
export function witness() {
  return run();
}
