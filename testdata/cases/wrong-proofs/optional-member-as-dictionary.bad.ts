// preset: strict
function trimAll(headers: Record<string, string>) { return Object.values(headers).map(value => value.trim()); }
export function witness() {
  const headers: { token?: string } = { token: undefined };
  trimAll(headers); // expect: variance
  return false;
}
