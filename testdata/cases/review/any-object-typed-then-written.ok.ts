// preset: strict
export function witness() {
  const loose: any = { name: "a" };
  const holder: { user: { name: string } } = { user: loose };
  loose.name = "b";
  holder.user.name.trim();
}
