import type { nat } from "rsc-verify";

type Read = (position: nat) => string;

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

export const deep: { a: { b: { c: { read: Read } } } } = tree;
export const either: { read: Read } | string = member;
export const same = [maker, boxed, table].length;

export function witness(): boolean {
  return deep.a.b.c.read(0) === undefined;
}
