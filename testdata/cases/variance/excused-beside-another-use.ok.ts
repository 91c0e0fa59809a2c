// preset: strict
function put(target: { value?: string }, items: string[], log: boolean) {
  const first = items[0];
  if (log) first.trim();
  target.value = first ?? "";
}
export function witness() {
  const target = { value: "a" };
  put(target, [], false);
  target.value.trim();
}
