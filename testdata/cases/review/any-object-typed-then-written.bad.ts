// preset: strict
export function witness() {
  const loose: any = { name: "a" };
  const holder: { user: { name: string } } = { user: loose }; // expect: variance
  loose.name = 1;
  holder.user.name.trim();
}
