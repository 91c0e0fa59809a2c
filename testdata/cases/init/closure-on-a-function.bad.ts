// preset: strict
function load() {
  const task = () => {};
  task.run = () => late.trim();
  task.run(); // expect: init
  const late = "a";
  return late;
}

export function witness(): boolean {
  return load() !== "a";
}
