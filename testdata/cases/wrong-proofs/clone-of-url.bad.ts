// preset: strict
function copy(link: { target: URL }) {
  return structuredClone(link); // expect: variance
}
export function witness() { copy({ target: new URL("x:/") }).target.href.trim(); return false; }
