// preset: strict
export function witness() {
  const tagged = Object.assign({ tag: "a" }, () => false); // expect: variance
  return tagged();
}
