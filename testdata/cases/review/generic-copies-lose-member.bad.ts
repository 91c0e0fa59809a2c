// preset: strict
function without<T extends object>(rows: T[], key: keyof T) {
  return rows.map((row) => {
    const copy = { ...row };
    delete copy[key];
    return copy;
  });
}
export function witness() {
  const rows = without([{ name: "" }], "name"); // expect: variance
  return rows.some((row) => row.name.trim() === "a");
}
