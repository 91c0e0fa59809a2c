// preset: strict
export function witness() {
  const row = { __proto__: "a" }; // expect: variance
  return row.__proto__.trim() === "";
}
