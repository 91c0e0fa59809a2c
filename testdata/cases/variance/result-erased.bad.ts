// preset: strict
const user = { name: "Ann" };
const current = () => user;

export function witness(): boolean {
  const source: () => object = current; // expect: variance
  const found = source();
  if ("name" in found) found.name = null;
  return user.name === null;
}
