// preset: strict
function without<T extends object>(rows: T[], key: keyof T) {
  return rows.map((row) => {
    const copy: Partial<T> = { ...row };
    delete copy[key];
    return copy;
  });
}
export function witness() {
  const rows = without([{ name: "" }], "name");
  return rows.some((row) => row.name?.trim() === "a");
}
