// preset: strict
export function witness() {
  const user = { name: "a" };
  [{ name: 1 }].reduce(Object.assign, user); // expect: variance
  return user.name.trim() === "";
}
