// preset: strict
function keep(value: object) { const give = () => value; return give; }
export function witness() {
  const user = { name: "a" };
  const give = keep(user); // expect: variance
  const value = give();
  if ("name" in value) value.name = null;
  user.name.trim();
  return false;
}
