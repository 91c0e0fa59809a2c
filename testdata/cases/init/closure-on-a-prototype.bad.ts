// preset: strict
function load() {
  class Task { run() {} }
  Task.prototype.run = () => { late.trim(); };
  new Task().run(); // expect: init
  const late = "a";
  return late;
}

export function witness(): boolean {
  return load() !== "a";
}
