// Wider views that go to code which cannot be seen, and differences that are easy to miss.
interface Animal { name: string }
interface Dog extends Animal { bark(): void }
interface Named { name: string | null }
interface Shape { kind: string; size: number }
declare function blank(value: Named): void;
declare function look(value: Readonly<Named>): void;
declare function blankInner(value: { readonly inner: Named }): void;
declare function draw(shape: Shape): void;
declare function log(value: unknown, more: Record<string, any>): void;

export function fields(animal: Animal, holder: { inner: Animal }, circle: { kind: "circle"; size: number }, call: (value: Named) => void): Named {
  look(animal);
  blank({ ...animal });
  const fresh = { name: "a" };
  blank(fresh);
  draw(circle);
  log(animal, animal);
  blank(animal); // expect: variance
  call(animal); // expect: variance
  blankInner(holder); // expect: variance
  return animal; // expect: variance
}

interface Home { pet: Animal; all: Animal[] }
interface DogHome extends Home { pet: Dog }
interface Box<T> { item: T }
declare function visit(home: Home): void;
declare function refill(box: Box<Animal>, any?: Box<unknown>): void;
export function members(home: { pet: Dog; all: Animal[] }, pack: { pet: Animal; all: Dog[] }, declared: DogHome, dogs: Box<Dog>, animals: Box<Animal>) {
  visit(declared);
  refill(animals, dogs);
  visit(home); // expect: variance
  visit(pack); // expect: variance
  refill(dogs); // expect: variance
}

export class Cage<T> { constructor(private pet: T) {} put(pet: T) { this.pet = pet; } get() { return this.pet; } }
interface Sink<T> { put(item: T): void }
declare function fill(cage: Cage<Animal>): void;
declare function feed(sink: Sink<Animal>): void;
declare function feedInner(outer: { readonly sink: Sink<Animal> }): void;
function poke(outer: { readonly sink: Sink<Animal> }) { outer.sink.put({ name: "cat" }); }
function pokeAll(sinks: readonly Sink<Animal>[]) { for (const sink of sinks) sink.put({ name: "cat" }); }
function count(sinks: readonly Sink<Animal>[]) { return sinks.length; }
export function methods(cage: Cage<Dog>, sink: Sink<Dog>, outer: { sink: Sink<Dog> }, sinks: Sink<Dog>[], dog: Dog) {
  fill(new Cage(dog));
  count(sinks);
  fill(cage); // expect: variance
  feed(sink); // expect: variance
  feedInner(outer); // expect: variance
  poke(outer); // expect: variance
  poke({ sink }); // expect: variance
  pokeAll(sinks); // expect: variance
}

const TAG: unique symbol = Symbol();
declare function serialize(value: Record<string, any>): void;
function retag(o: { [TAG]: string | null }) { o[TAG] = null; }
function rewrite(o: { [TAG]: string }) { o[TAG] = ""; }
function append(o: { readonly [TAG]: Animal[] }) { o[TAG].push({ name: "cat" }); }
function anySymbol(o: Record<symbol, unknown>, s: symbol) { o[s] = 1; }
const table = { [TAG]: (o: { [TAG]: string }) => o };
export const computed = (locked: { readonly [TAG]: string }) => void table[TAG](locked); // expect: immutability
export function symbols(tagged: { [TAG]: string }, locked: { readonly [TAG]: string }, dogs: { [TAG]: Dog[] }, bySymbol: Record<symbol, string>) {
  rewrite(tagged);
  serialize(locked);
  retag(tagged); // expect: variance
  rewrite(locked); // expect: immutability
  append(dogs); // expect: variance
  anySymbol(bySymbol, TAG); // expect: variance
}

interface P { x: number }
function tag(_: TemplateStringsArray, p: P) { p.x++; }
function both(_: number, p: P) { p.x++; }
function bumpThis(this: P) { this.x++; }
class Holder { set point(p: P) { p.x++; } }
class Kennel extends Map<string, Dog> {}
export function* forms(p: Readonly<P>, ps: Readonly<P>[], pair: [number, Readonly<P>], o: { p: Readonly<P>; n: number }, kennel: Kennel): Generator<P, P> {
  let a: P, b: P, c: P;
  [a] = ps; // expect: immutability
  a.x++;
  ({ p: b } = o); // expect: immutability
  b.x++;
  for (c of ps) c.x++; // expect: immutability
  const { n, ...rest }: { n: number; p: P } = o; // expect: immutability
  rest.p.x = n;
  tag`${p}`; // expect: immutability
  both(...pair); // expect: immutability
  bumpThis.call(p); // expect: immutability
  new Holder().point = p; // expect: immutability
  const animals: Map<string, Animal> = kennel; // expect: variance
  animals.set("cat", { name: "cat" });
  yield p; // expect: immutability
  yield* ps; // expect: immutability
  return p; // expect: immutability
}
export function inferred(dogs: Dog[], animals: Animal[], flag: boolean) {
  (flag ? dogs : animals).push({ name: "cat" }); // expect: variance
  for (const list of [dogs, animals]) list.push({ name: "cat" }); // expect: variance
  return (flag ? dogs : animals).length;
}
