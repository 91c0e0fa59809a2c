// preset: strict
function spell(value: number) {
  return [JSON.stringify(value)] as string[];
}
export function witness() { spell(1).map(text => text.trim()); return false; }
