// preset: strict
function each<F extends (item: number) => void>(visit: F) {
  [1].forEach(visit);
}
export function witness() { each((item: number) => { item.toFixed(); }); return false; }
