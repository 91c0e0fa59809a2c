// preset: strict
function load() {
  const greet = (who: { readonly name: string }) => who.name.trim();
  const user = { get name() { return late; } };
  greet(user); // expect: init
  const late = "a";
  return late;
}

export function witness(): boolean {
  return load() !== "a";
}
