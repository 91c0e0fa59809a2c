const hooks: (() => number)[] = [];
hooks.push(() => LIMITS.length);
const LIMITS = [1];
export const results = hooks.map((hook) => hook());

export function witness(): boolean {
  return results.length !== 1;
}
