// preset: strict
class Job { id = "a"; run() { return this.id.trim(); } }
const listeners: ((t: { run: () => string }) => void)[] = [({ run }) => run()];
function notify() { listeners.forEach((l) => l(new Job())); } // expect: variance
export function witness() { notify(); return false; }
