const hooks: (() => number)[] = [];
hooks.push(() => LIMITS.length);
export const results = hooks.map((hook) => hook()); // expect: init
const LIMITS = [1];

export function witness(): boolean {
  return results.length !== 1;
}
