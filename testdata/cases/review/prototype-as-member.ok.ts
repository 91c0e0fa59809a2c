// preset: strict
export function witness() {
  const row = { ["__proto__"]: "a" };
  return row.__proto__.trim() === "";
}
