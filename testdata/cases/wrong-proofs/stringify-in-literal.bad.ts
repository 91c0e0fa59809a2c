// preset: strict
function spell(value: unknown) {
  return [JSON.stringify(value)] as string[]; // expect: cast
}
export function witness() { spell(undefined).map(text => text.trim()); return false; }
