// preset: strict
class K<T extends { n: number }> { constructor(public t: T) {} bump() { const o: { n: number } = this.t; o.n++; } }
function run() { new K({ n: 1 }).bump(); }
export function witness() { run(); return false; }
