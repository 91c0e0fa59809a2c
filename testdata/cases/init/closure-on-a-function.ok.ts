// preset: strict
function load() {
  const task = () => {};
  task.run = () => late.trim();
  const late = "a";
  task.run();
  return late;
}

export function witness(): boolean {
  return load() !== "a";
}
