// preset: strict
class Job { id = "a"; run = () => this.id.trim(); }
const listeners: ((t: { run: () => string }) => void)[] = [({ run }) => run()];
function notify() { listeners.forEach((l) => l(new Job())); }
export function witness() { notify(); return false; }
