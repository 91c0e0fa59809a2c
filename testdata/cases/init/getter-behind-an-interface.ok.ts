// preset: strict
function load() {
  const greet = (who: { readonly name: string }) => who.name.trim();
  const user = { get name() { return late; } };
  const late = "a";
  greet(user);
  return late;
}

export function witness(): boolean {
  return load() !== "a";
}
