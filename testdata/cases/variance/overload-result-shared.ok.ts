// preset: strict
const DEFAULTS = Object.freeze({ n: 1 as number });
function get(): { n: number };
function get(): Readonly<{ n: number }> { return { ...DEFAULTS }; }
export function witness() { get().n = 2; return false; }
