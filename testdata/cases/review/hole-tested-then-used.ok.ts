// preset: strict
export function witness() {
  for (const name of new Array<string>(2)) {
    if (!name) continue;
    name.trim();
  }
}
