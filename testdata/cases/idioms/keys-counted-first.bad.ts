export function only(chosen: Record<string, true>): string {
  if (Object.keys(chosen).length !== 1) return "";
  delete chosen.a;
  return Object.keys(chosen)[0].trim(); // expect: bounds
}
export function witness(): boolean {
  return only({ a: true }) !== "a";
}
