// preset: strict
function configure(holder: { options: { name?: string } }, given: { name?: string }): void {
  holder.options = { name: "a", ...given };
}

export function witness(): void {
  const holder = { options: { name: "a" } };
  configure(holder, { name: undefined }); // expect: variance
  holder.options.name.trim();
}
