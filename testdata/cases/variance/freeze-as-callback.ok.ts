// preset: strict
export function witness(): boolean {
  const row = { count: 0 };
  [{ ...row }].forEach(Object.freeze);
  row.count++;
  return false;
}
