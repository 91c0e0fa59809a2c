import type { nat } from "rsc-verify";

type Read = (position: number) => string;

class Box<T> {
  constructor(readonly value: T) {}
}

function read(position: nat): string {
  return position < 1 ? ["a"][position] : "";
}

const tree = { a: { b: { c: { read } } } };
const member = { read };
const maker = () => read;
const boxed = new Box(read);
const table = new Map([["a", read]]);

export const deep: { a: { b: { c: { read: Read } } } } = tree; // expect: refinement
export const either: { read: Read } | string = member; // expect: refinement
export const made: () => Read = maker; // expect: refinement
export const box: Box<Read> = boxed; // expect: refinement
export const map: ReadonlyMap<string, Read> = table; // expect: refinement

export function witness(): boolean {
  return deep.a.b.c.read(-1) === undefined;
}
