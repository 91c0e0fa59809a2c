// preset: strict
export function witness() {
  let path!: string;
  new Promise(() => { path = ""; path = decodeURI("%"); }).catch(() => {});
  path.trim();
  return false;
}
