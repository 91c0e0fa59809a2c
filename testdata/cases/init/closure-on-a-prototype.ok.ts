// preset: strict
function load() {
  class Task { run() {} }
  Task.prototype.run = () => { late.trim(); };
  const late = "a";
  new Task().run();
  return late;
}

export function witness(): boolean {
  return load() !== "a";
}
