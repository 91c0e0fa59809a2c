declare function later(run: () => void): void;
declare function setTimeout(run: () => void): void;

class Child { constructor(readonly parent: Parent) {} }
export class Parent {
  child = new Child(this);
  private handler = () => this.count;
  private bound = this.read.bind(this);
  count: number;
  note?: string;
  constructor() {
    this.note ??= "";
    Promise.resolve().then(() => this.count);
    this.count = 1;
    this.handler();
    later(() => this.read());
  }
  read() { return this.count; }
}
export class Early {
  private handler = () => this.count;
  count: number;
  other: number;
  third: number;
  constructor() {
    this.handler(); // expect: init
    later(() => this.other); // expect: init
    const self = this;
    void self.third; // expect: init
    this.count = this.other = this.third = 1;
  }
}
export class Timer {
  ticks: number;
  constructor() {
    setTimeout(() => this.ticks++);
    this.ticks = 0;
  }
}
export class Assigned {
  a!: number;
  b!: string;
  constructor(from: { a: number }, mode: "x" | "y") {
    Object.assign(this, from);
    switch (mode) {
      case "x": this.b = "x"; break;
      case "y": this.b = "y"; break;
    }
  }
}
export class Partly {
  a!: number;
  constructor(xs: number[]) {
    for (const x of xs) this.a = x;
  } // expect: init
}
export class Lazy {
  private cache!: number[];
  get all() {
    if (!this.cache) this.cache = [];
    return this.cache;
  }
}
export class Open {
  value!: number; // expect: init
}
export abstract class Base {
  size: number;
  abstract readonly unit: number;
  constructor() { this.size = this.unit; } // expect: init
}
export class Metre extends Base { readonly unit = 1; }

export function loops(n: number) {
  let found!: number;
  while (true) {
    if (n-- < 0) { found = n; break; }
  }
  let set!: number;
  const assign = () => { set = 1; };
  assign();
  let last!: number;
  outer: for (;;) {
    for (;;) {
      if (n++ > 3) break outer;
      last = n;
    }
  }
  return found + set + last; // expect: init
}
let shared!: string;
export function setUp() { shared = ""; return shared; }
export function use() {
  return shared; // expect: init
}

function once(run: () => void) { let done = false; return () => { if (!done) run(); done = true; }; }
export class Wrapped {
  start = once(() => this.count);
  count: number;
  constructor() { this.count = 0; }
}
