// preset: strict
function load() {
  const visit = () => late.trim();
  new URLSearchParams("a=1").forEach(visit); // expect: init
  const late = "a";
  return late;
}

export function witness(): boolean {
  return load() !== "a";
}
