// preset: strict
const origin: { readonly x: number } = Object.freeze({ x: 0 });
const points = { first() { return { ...origin }; } };
function move(from: { first(): { x: number } }) { from.first().x = 1; }
export function witness() {
  move(points);
  return false;
}
