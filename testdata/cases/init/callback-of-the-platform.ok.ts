// preset: strict
function load() {
  const visit = () => late.trim();
  const late = "a";
  new URLSearchParams("a=1").forEach(visit);
  return late;
}

export function witness(): boolean {
  return load() !== "a";
}
