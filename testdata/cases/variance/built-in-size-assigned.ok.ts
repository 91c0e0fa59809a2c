// preset: strict
export function witness(): boolean {
  Object.assign(new Map(), { limit: 1 });
  return false;
}
