// Conversions after which an object or a call lacks what its type promises.
function both(record: Record<"a" | "b", string>, some?: Partial<Record<"a", string>>) { return record.a + some?.a; }
function first(items: ArrayLike<string>) { return items.length > 0 ? items[0] : ""; }
export function members(open: Record<string, string>, all: Record<"a" | "b" | "c", string>, sized: { length: number }) {
  both(all, open);
  first(["a"]);
  first("a");
  Array.from({ length: 2 }, (_, i) => i);
  both(open); // expect: variance
  first({ length: 1 }); // expect: variance
  first(sized); // expect: variance
}

function pad(text: string, filler = " ") { return text + filler.trim(); }
function radix(text: string, base = 10) { return parseInt(text, base); }
function join(head: string, ...rest: string[]) { return head + rest.join(); }
function each(texts: string[], visit: (text: string) => void) { texts.forEach(visit); }
function eachAlone(texts: string[], visit: (text: string) => void) { texts.forEach((text) => visit(text)); }
function none(run: (...texts: string[]) => string) { return run(); }
function some(run: (...texts: string[]) => string) { return run("a"); }
declare function effect(run: () => void | (() => void)): void;
declare function task(run: () => void | Promise<void>): void;
function quiet(): void {}
export function functions(texts: string[], handler: () => void) {
  eachAlone(texts, pad);
  each(texts, radix);
  some(join);
  effect(quiet);
  task(handler);
  each(texts, pad); // expect: variance
  each(texts, (text, filler = " ") => text + filler); // expect: variance
  none(join); // expect: variance
  effect(handler); // expect: variance
}

class Trimmed { #text = ""; get text() { return this.#text; } set text(value: string) { this.#text = value.trim(); } }
function blank(o: { text: string | null }) { o.text = null; }
export function writes(a: string[] | number[], b: string[] | number[], bytes: number[] | Uint8Array, error: Error, json: any) {
  a[0] = a[1];
  bytes[0] = 1;
  Object.assign(error, { code: 1 });
  blank({ text: "" });
  a[0] = b[0]; // expect: variance
  blank(new Trimmed()); // expect: variance
  const own = { text: "", size() { return this.text.length; } };
  blank(own); // expect: variance
  Object.assign(error, json); // expect: variance
}

class Sized { get size() { return 1; } }
declare function show(o: { size: number }): void;
function resize(o: { size: number }) { o.size = 2; }
export function forgotten(list: readonly number[], either: readonly number[] | number[] | string) {
  show(new Sized());
  resize(new Sized()); // expect: immutability
  if (Array.isArray(list)) list.slice().sort();
  if (Array.isArray(either)) either.sort(); // expect: immutability
  if (Array.isArray(list)) list.sort(); // expect: immutability
  const evolving = [];
  evolving.push("a");
  const names: string[] = evolving;
  evolving.push("b");
  evolving.push(1); // expect: variance
  return names;
}
