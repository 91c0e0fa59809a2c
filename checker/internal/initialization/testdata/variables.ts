declare function describe(name: string, body: () => void): void;
declare function it(name: string, body: () => void): void;
declare function beforeEach(body: () => void | Promise<void>): void;
declare function on(event: string, listener: () => void): void;
declare function cancel(timer: number | undefined): void;
declare function schedule(run: () => void): number;

let fixture: string[];
describe("a suite", () => {
  let inner: string[];
  let forgotten: string[];
  it("comes before its hook", () => void inner.length);
  beforeEach(async () => {
    await Promise.resolve();
    fixture = inner = [];
  });
  it("reads what the hook has set", () => void fixture.length);
  it("sets one", () => void (forgotten = []));
  it("counts on another test", () => void forgotten.length); // expect: init
});

let clicked: string;
on("click", () => void (clicked = ""));
on("hover", () => void clicked.length); // expect: init

let timer: number;
export function debounce(run: () => void) {
  cancel(timer);
  timer = schedule(run);
}

let cache: Map<string, number>;
export const lookup = (key: string) => (cache ??= new Map()).get(key);
export const peek = (key: string) => (cache?.size ? cache.get(key) : 0);
export const has = (key: string) => typeof cache !== "undefined" && cache.has(key);

let server: { port: number };
async function listen() {
  await Promise.resolve();
  server = { port: 80 };
}
void listen().then(() => server.port);

let loaded: number[];
class Reader { size() { return loaded.length; } }
export function read() {
  loaded = [];
  return new Reader().size();
}

let early: number[];
export class Exposed { size() { return early.length; } } // expect: init
export function fill() { early = []; }

export let shared: string; // expect: init
export function share() { shared = ""; }

export let settled: string;
function settle() { settled = ""; }
settle();

export function registered(wanted: boolean) {
  let name: string;
  const show = () => name.length;
  if (wanted) {
    name = "";
    on("show", show);
  }
}

export async function racing() {
  let name: string;
  on("show", () => name.length); // expect: init
  name = await Promise.resolve("");
}

let endless: string;
const defer = (run: () => void) => schedule(() => run());
const deferTwice = (run: () => void) => defer(run);
export function poll() {
  deferTwice(() => poll());
  deferTwice(() => endless.length); // expect: init
  void listen().then(() => poll());
}
export function end() { endless = ""; }

export function distinct() {
  let previous: string;
  let first = true;
  return (key: string) => {
    if (first || previous.length !== key.length) {
      first = false;
      previous = key;
    }
  };
}

let guarded: string;
let isSet = false;
export function setGuarded() { guarded = ""; isSet = true; }
export const wrongly = () => isSet !== undefined && guarded.length; // expect: init

let token: string;
export async function logIn(response: Promise<string>) {
  await response.then((text) => void (token = text));
  return token.length;
}
