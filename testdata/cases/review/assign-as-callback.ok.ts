// preset: strict
export function witness() {
  const user = { name: "a" };
  [{ name: 1 }].reduce((kept) => kept, user);
  return user.name.trim() === "";
}
