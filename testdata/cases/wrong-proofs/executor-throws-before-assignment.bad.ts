// preset: strict
export function witness() {
  let path!: string;
  new Promise(() => { path = decodeURI("%"); }).catch(() => {});
  path.trim(); // expect: init
  return false;
}
