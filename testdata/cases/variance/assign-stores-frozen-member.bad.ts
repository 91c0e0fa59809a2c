// preset: strict
function run() { const o: { v?: { n: number } } = {}; Object.assign(o, { v: Object.freeze({ n: 1 as number }) }); if (o.v) o.v.n = 2; } // expect: immutability
export function witness() { run(); return false; }
