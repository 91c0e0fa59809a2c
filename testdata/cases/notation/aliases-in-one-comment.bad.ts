/*@ type count      = {v:int   | 0 <= v}
    type exactly<n> = {v:count | v = n}
    type slot<a>    = {v:count | v < len(a)} */

/*@ read  : (a:T[], i:slot<a>) => T
    write : (a:T[], i:slot<a>, e:T) => void
    total : (a:T[]) => exactly<len(a)> */
export function read<T>(a: T[], i: number): T {
  return a[i];
}

export function write<T>(a: T[], i: number, e: T): void {
  a[i] = e;
}

export function total<T>(a: T[]): number {
  return a.length;
}

export function last(names: string[]): string {
  return total(names) > 0 ? read(names, total(names)) : ""; // expect: refinement
}

export function witness(): boolean {
  return last(["a"]) === undefined;
}
