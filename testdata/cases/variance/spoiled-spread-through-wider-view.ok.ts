// preset: strict
function configure(holder: { options: { name?: string } }, given: { name?: string }): void {
  holder.options = { ...given, name: "a" };
}

export function witness(): void {
  const holder = { options: { name: "a" } };
  configure(holder, { name: undefined });
  holder.options.name.trim();
}
