// preset: strict
function copy(link: { target: Date }) {
  return structuredClone(link);
}
export function witness() { copy({ target: new Date(0) }).target.toJSON().trim(); return false; }
