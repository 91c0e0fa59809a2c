declare function lazy<T>(make: () => T): { get(): T };
declare function inject(target: undefined, context: ClassFieldDecoratorContext): void;

export const tree = lazy(() => leaf);
const leaf = 1;

const once = <T>(make: () => T) => () => make();
const first = once(() => leaf);
export const second = once(() => third);
first();
const third = 3;

const api = { safe() { return leaf; }, eager() { return fourth; } };
api.safe();
api.eager(); // expect: init
const fourth = 4;

[1].forEach(() => fifth); // expect: init
const fifth = 5;

class Base { constructor() { this.setUp(); } setUp() {} }
class Derived extends Base { override setUp() { void sixth; } }
new Base();
new Derived(); // expect: init
const sixth = 6;

class Gauge { get value() { return seventh; } }
void new Gauge().value; // expect: init
const seventh = 7;

const red = () => Color.Red;
red();
enum Color { Red }

function reset() { eighth = 0; }
reset(); // expect: init
let eighth = 8;

export class Singleton {
  static readonly instance = new Singleton();
  static readonly later = () => Singleton.last;
  static readonly last = 1;
}

export class Entity {
  @inject name!: string;
}

export function component(render: (handler: () => number) => void) {
  render(() => size());
  const size = () => 1;
}

void Promise.resolve().then(() => ninth); // expect: init
await Promise.resolve();
const ninth = 9;
