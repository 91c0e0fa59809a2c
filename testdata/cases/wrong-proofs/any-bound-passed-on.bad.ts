// preset: strict
function each<F extends (item: any) => void>(visit: F) {
  [1].forEach(visit); // expect: any
}
export function witness() { each((item: string) => { item.trim(); }); return false; }
