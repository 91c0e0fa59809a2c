// preset: strict
class K<T extends { n: number }> { constructor(public t: T) {} bump() { const o: { n: number } = this.t; o.n++; } }
function run() { new K(Object.freeze({ n: 1 as number })).bump(); } // expect: immutability
export function witness() { run(); return false; }
