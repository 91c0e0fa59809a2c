// preset: strict
export function witness() {
  for (const name of new Array<string>(2)) { // expect: bounds
    if (!name) console.clear();
    name.trim();
  }
}
