// preset: strict
export function witness() {
  let names: string[];
  let sizes: number[];
  names = [];
  sizes = [];
  sizes.push(1);
  names.forEach((name) => name.trim());
  return false;
}
