// preset: strict
function run() { const o: { v?: { n: number } } = {}; Object.assign(o, { v: { n: 1 } }); if (o.v) o.v.n = 2; }
export function witness() { run(); return false; }
